/**
 * A way to write values that has two conventions, such as a comma or a point before decimals. A cell has a reading
 * under either, both or neither.
 */
export interface Reading {
  /** Cells of one family are evidence for each other. */
  readonly family: string;
  /** Under each convention, a text that equal values share, and the cell as its column would have it if it can. */
  readonly ways: readonly [Way | undefined, Way | undefined];
}

export interface Way {
  readonly key: string;
  write(): string | undefined;
}

export interface Notation {
  /** Whether the cell may be evidence. This is asked of every cell, so it is quick. */
  mayTell(text: string): boolean;
  read(text: string): Reading | undefined;
}

/** What the cells of one family show. The first two have a bit for each convention that is the only one of some cell. */
interface Evidence {
  failing: number;
  valid: number;
  /** A failing cell has two meanings. */
  hasOpen: boolean;
  /** The conventions that alone make such a cell fit its column, as thousands do for 1.500 among integers. */
  fitting: number;
  /** The conventions under which a valid cell would mean something else than it is read as. */
  misread: number;
}

const BOTH = 3;

const conventionsOf = ({ ways: [one, other] }: Reading): number => (one ? 1 : 0) | (other ? 2 : 0);
const isOpen = ({ ways: [one, other] }: Reading): boolean => !!one && !!other && one.key !== other.key;

/** Settles which convention a column follows. Only failing cells prove one: valid ones can merely speak against it. */
export class Conventions {
  private readonly families = new Map<string, Evidence>();

  private of({ family }: Reading): Evidence {
    const evidence = this.families.get(family) ?? { failing: 0, valid: 0, hasOpen: false, fitting: 0, misread: 0 };
    this.families.set(family, evidence);
    return evidence;
  }

  /** `ownKey` is the value of a cell that its column can read. */
  see(reading: Reading, ownKey: string | undefined): void {
    const evidence = this.of(reading);
    const conventions = conventionsOf(reading);
    const only = conventions === BOTH ? 0 : conventions;
    if (ownKey === undefined) {
      evidence.failing |= only;
      if (!isOpen(reading)) return;
      evidence.hasOpen = true;
      const [one, other] = reading.ways.map((way) => way?.write() !== undefined);
      if (one !== other) evidence.fitting |= one ? 1 : 2;
      return;
    }
    evidence.valid |= only;
    for (const [at, way] of reading.ways.entries()) if (way && way.key !== ownKey) evidence.misread |= 1 << at;
  }

  /** A cell is also left if it is the only sign that others are misread, or that nothing settles them. */
  written(reading: Reading): string | undefined {
    const { failing, valid, hasOpen, fitting, misread } = this.of(reading);
    if (failing & misread || (failing === BOTH && hasOpen)) return undefined;
    const [one, other] = reading.ways;
    if (!isOpen(reading)) return (one ?? other)?.write();
    if (failing === 0 || (valid | fitting) & ~failing) return undefined;
    return (failing === 1 ? one : other)?.write();
  }
}
