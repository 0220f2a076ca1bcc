/**
 * Two figures that the small loops only bracket, since they stand for the choices of a scheduler
 * that is not modelled. Each was settled on the tuning half of the loops. See docs/accuracy.md.
 */

/** A multiplication's result takes the turn of a simple instruction on its unit: it costs that many simple ones. */
export const MULTIPLY_DISPLACES = 2;

/** By CPU: a load that gets a store's data passes through the load unit that many times, if more than once. */
export const FORWARDED_LOAD_PASSES: Record<string, number | undefined> = { znver3: 2 };
