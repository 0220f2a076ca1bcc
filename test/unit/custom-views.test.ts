import { expect, test } from 'vitest';
import { Catalogue, Document, Reporter } from '../../server/src/analysis';
import { printJson } from '../../server/src/report/json';
import { printText } from '../../server/src/report/text';
import { host } from '../support';

/** x86 has no view of its own, so this gives it one in each place. */
function reportWithViews(text: string) {
  const document = new Document(new Catalogue(host), text);
  document.setup.target.customViews = (instructions) =>
    (['end', 'afterInstructionInfo', 'start'] as const).map((placement) => ({
      name: `${placement}View`,
      title: `At ${placement}`,
      placement,
      columns: ['What', 'Count'],
      rows: [['instructions', instructions.length]],
    }));
  const reporter = new Reporter(document);
  const report = reporter.report(document.regions()[0]);
  return { text: printText(report, 0), json: JSON.parse(printJson(reporter.context, [report])) };
}

test("a target's views stand where it places them", () => {
  const { text, json } = reportWithViews('nop\nnop');
  expect(text.match(/^(?:At \w+|Iterations|Instruction Info|Resources)/gm)).toEqual([
    'At start',
    'Iterations',
    'Instruction Info',
    'At afterInstructionInfo',
    'Resources',
    'At end',
  ]);
  expect(text).toContain('At end:\nWhat          Count\ninstructions  2\n');
  expect(json.CodeRegions[0].endView).toEqual([{ What: 'instructions', Count: 2 }]);
});

test('-disable-cb turns them off', () => {
  expect(reportWithViews('nop # cyclelens: -disable-cb').text).not.toContain('At ');
});
