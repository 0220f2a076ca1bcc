import type { JSX } from 'preact';

export interface Bar {
  readonly label: string;
  /** From 0 to 1. */
  readonly share: number;
  readonly value: string;
  readonly note?: string;
  readonly strong?: boolean;
}

/** A small chart in which every bar also has its figure. It is absent if there is nothing to show. */
export function Bars({
  title,
  caption,
  bars,
}: {
  title: string;
  caption?: string;
  bars: readonly Bar[];
}): JSX.Element | null {
  if (bars.length === 0) return null;
  return (
    <section>
      <h2>{title}</h2>
      {caption && <p class="quiet">{caption}</p>}
      <table class="bars">
        <tbody>
          {bars.map(({ label, share, value, note, strong }) => (
            <>
              <tr class={strong ? 'strong' : ''}>
                <th scope="row">{label}</th>
                <td class="track">
                  {share > 0 && (
                    <div class="bar" style={{ width: `${100 * Math.min(1, share)}%` }} />
                  )}
                </td>
                <td class="value">{value}</td>
              </tr>
              {note && (
                <tr>
                  <td colSpan={3} class="note quiet">
                    {note}
                  </td>
                </tr>
              )}
            </>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function percentBar(label: string, part: number, whole: number): Bar {
  return { label, share: part / whole, value: `${Math.round((100 * part) / whole)}%` };
}
