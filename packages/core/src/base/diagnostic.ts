/** A place in a file. `file` is relative to the source folder, or absolute for a config. Counting starts at 1. */
export interface Place {
  readonly file: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

export interface Diagnostic extends Partial<Place> {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  /** The source line, cut to a window if it is long, and the column within that. */
  readonly excerpt?: { readonly text: string; readonly column: number | undefined } | undefined;
  /** The tags and commands that led to the file, innermost first. */
  readonly chain: readonly Place[];
  /** Which of the pages that one file makes met it first, as a path in the output. */
  readonly madePage?: string | undefined;
  /** The plugin at fault. */
  readonly plugin?: string | undefined;
  readonly cause?: unknown;
}

/** Everything that says where a diagnostic arose. */
export type Location = Pick<Diagnostic, 'file' | 'line' | 'column' | 'excerpt' | 'chain'>;

export function formatPlace({ file, line, column }: Partial<Place>): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** Diagnostics with one key are one fault, whichever pages meet it. */
export function faultKey(diagnostic: Diagnostic): string {
  return `${diagnostic.severity} ${formatPlace(diagnostic)} ${diagnostic.message}`;
}

export function warning(code: string, message: string, location?: Partial<Location>): Diagnostic {
  return { severity: 'warning', code, message, chain: [], ...location };
}
