/** A constant, or a target's register id. Null marks a name that is no longer either. */
export type Binding = bigint | { readonly register: number } | null;

interface Definition {
  readonly name: string;
  readonly binding: Binding;
}

interface History {
  readonly definitions: Definition[];
  readonly positionsByName: Map<string, number[]>;
}

/**
 * The names that `.set` and `=` have bound so far. Immutable, so that every line can keep the table
 * that it was read with; successive tables share one history and differ in how much of it they see.
 */
export class Symbols {
  static readonly none = new Symbols({ definitions: [], positionsByName: new Map() }, 0);

  private constructor(
    private readonly history: History,
    private readonly visible: number,
  ) {}

  get(name: string): Binding {
    if (this.visible === 0) return null;
    const position = this.history.positionsByName.get(name)?.findLast((at) => at < this.visible);
    return position === undefined ? null : this.history.definitions[position].binding;
  }

  with(name: string, binding: Binding): Symbols {
    if (binding === this.get(name)) return this;
    let { history } = this;
    if (this.visible === 0 || this.visible < history.definitions.length) {
      const seen = history.definitions.slice(0, this.visible);
      history = { definitions: [], positionsByName: new Map() };
      for (const definition of seen) append(history, definition);
    }
    append(history, { name, binding });
    return new Symbols(history, this.visible + 1);
  }
}

function append({ definitions, positionsByName }: History, definition: Definition): void {
  const positions = positionsByName.get(definition.name) ?? [];
  positions.push(definitions.length);
  positionsByName.set(definition.name, positions);
  definitions.push(definition);
}
