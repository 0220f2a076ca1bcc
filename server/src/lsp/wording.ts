import type { CostedInstruction, Setup } from '../analysis';

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** As the instruction info view shows it, unless a comment has replaced it. */
export function latencyOf({ timing, latencyOverride }: CostedInstruction): number {
  return latencyOverride ?? timing.schedClass.shownLatency;
}

/** The resources that it takes, each with its cycles if they are more than one. */
export function portsOf(
  { timing }: CostedInstruction,
  { model }: Setup,
  nameOf = (name: string): string => name,
): string[] {
  return timing.schedClass.demand.uses.map(({ resource, cycles }) => {
    const name = nameOf(model.machine.resources[resource].name);
    return cycles > 1 ? `${name}×${cycles}` : name;
  });
}

/** A fenced block whose text cannot end it. */
export function codeBlock(text: string, language: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}
