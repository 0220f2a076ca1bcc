import type { Marker } from '../source/comments';
import { problem, type Problem } from '../source/problems';
import type { CostedInstruction } from './costing';
import type { Reading } from './line-reader';

/** Something in a line, with the line's number, counted from 0. */
export interface Located<T> {
  readonly line: number;
  readonly value: T;
}

/** A stretch of the file that is simulated as a loop. */
export interface Region {
  readonly name: string;
  /** Without markers, a region runs from the start or to the end of the file. */
  readonly begin?: Located<Marker>;
  end?: Located<Marker>;
  readonly instructions: Located<CostedInstruction>[];
  /** The lines in it that had something left out. */
  readonly omittedLines: number[];
}

export interface Outline {
  readonly regions: readonly Region[];
  readonly problems: readonly Located<Problem>[];
}

/** Pairs up the markers. A marker that is in error is reported and otherwise ignored. */
export function findRegions(readings: readonly Reading[]): Outline {
  const regionOf = (begin?: Located<Marker>): Region => ({
    name: begin?.value.name ?? '',
    begin,
    end: undefined,
    instructions: [],
    omittedLines: [],
  });
  // Until a marker is seen, the whole file is one region.
  let regions = [regionOf()];
  let open = [...regions];
  const problems: Located<Problem>[] = [];

  const begin = (marker: Located<Marker>): void => {
    const { name } = marker.value;
    if (open.length > 0 && open[0].begin === undefined) [regions, open] = [[], []];
    if (open.some((region) => region.name === name)) {
      problems.push({
        line: marker.line,
        value: problem('overlapping-region', marker.value, name),
      });
      return;
    }
    const region = regionOf(marker);
    regions.push(region);
    open.push(region);
  };
  const end = (marker: Located<Marker>): void => {
    const { name } = marker.value;
    const at =
      name === '' && open.length === 1 ? 0 : open.findIndex((region) => region.name === name);
    if (at >= 0) open.splice(at, 1)[0].end = marker;
    else
      problems.push({
        line: marker.line,
        value: problem('unmatched-region-end', marker.value, name),
      });
  };

  readings.forEach(({ items }, line) => {
    for (const value of items) {
      if (value.kind === 'instruction')
        for (const region of open) region.instructions.push({ line, value });
      else if (value.kind === 'begin') begin({ line, value });
      else if (value.kind === 'end') end({ line, value });
      else if (value.kind === 'omission') {
        for (const { omittedLines } of open)
          if (omittedLines.at(-1) !== line) omittedLines.push(line);
      }
    }
  });
  return { regions, problems };
}
