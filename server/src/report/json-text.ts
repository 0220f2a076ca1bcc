export type Json = string | number | boolean | readonly Json[] | JsonObject;
/** A key whose value is undefined is left out. */
export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

const isList = (value: Json): value is readonly Json[] => Array.isArray(value);

/** JSON as LLVM writes it: keys sorted, two spaces of indentation, 17 significant digits. */
export function stringify(value: Json, indent = ''): string {
  if (typeof value === 'number') return spellNumber(value);
  if (typeof value !== 'object') return JSON.stringify(value);
  const inner = `${indent}  `;
  const parts = isList(value)
    ? value.map((item) => stringify(item, inner))
    : Object.keys(value)
        .sort()
        .flatMap((key) => {
          const item = value[key];
          return item === undefined ? [] : [`${JSON.stringify(key)}: ${stringify(item, inner)}`];
        });
  const [open, close] = isList(value) ? '[]' : '{}';
  return parts.length === 0
    ? open + close
    : `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}

function spellNumber(value: number): string {
  if (Number.isInteger(value)) return BigInt(value).toString();
  if (value >= 1e-4) return value.toPrecision(17).replace(/0+$/, '');
  return value
    .toExponential(16)
    .replace(/\.?0*e-(\d+)$/, (_, exponent: string) => `e-${exponent.padStart(2, '0')}`);
}
