export const KIB = 1024;
export const MIB = 1024 * KIB;
export const GIB = 1024 * MIB;

/** Reads `64MiB`, `1.5G`, `500kB` or a count of bytes. `kB`, `MB` and `GB` are decimal, the rest binary. */
export function parseSize(size: string | number): number | undefined {
  const [, amount, prefix = "", suffix] = /^(\d+(?:\.\d+)?) ?([kmgt])?(ib|b)?$/.exec(`${size}`.toLowerCase()) ?? [];
  const bytes = Math.floor(Number(amount) * (suffix === "b" ? 1000 : KIB) ** (prefix ? "kmgt".indexOf(prefix) + 1 : 0));
  return bytes >= 1 ? bytes : undefined;
}

export function formatSize(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return `${Number((bytes / KIB ** power).toFixed(1))} ${["bytes", "KiB", "MiB", "GiB"][power]}`;
}
