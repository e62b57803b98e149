/** Flags the doubtful cells of a cell table. */
export type InstalledScreen = (cells: number, count: number) => void;
