import { expect, test } from 'vitest';
import { Catalogue, Document, type Preferences } from '../../server/src/analysis';
import { nameOf, nameOfBrand } from '../../server/src/host/cpu';
import { catalogue, host } from '../support';

const COMMENT = '# cyclelens: -mcpu=znver4\n';
const RUN =
  '# RUN: llvm-mca -mtriple=x86_64 -mcpu=btver2 -no-such-flag < %s | FileCheck -mcpu=atom %s\n';
const EDITOR = { followRunLine: true, defaultCpus: { x86: 'haswell' } };
const COMMAND = { overrides: [{ name: 'mcpu', value: 'atom' }] } as const;

test.each<[string, string, Preferences, string]>([
  ['the comment over a RUN line', COMMENT + RUN, EDITOR, 'znver4'],
  ['a RUN line over the setting', RUN, EDITOR, 'btver2'],
  ['the setting over the host', 'nop', EDITOR, 'haswell'],
  ['the host', 'nop', {}, 'skylake'],
  ['a flag over the comment', COMMENT, COMMAND, 'atom'],
  ['no RUN line on the command line', RUN, {}, 'skylake'],
  ['native over the setting', '// cyclelens: -mcpu=native', EDITOR, 'skylake'],
  ['the setting if the comment is wrong', '/* cyclelens: -mcpu=zen */', EDITOR, 'haswell'],
  ['no comment inside a string', '.ascii "# cyclelens: -mcpu=atom"', {}, 'skylake'],
])('the CPU is chosen by %s', (_, text, preferences, cpu) => {
  expect(new Document(catalogue, text, preferences).setup.cpu).toBe(cpu);
});

test.each([undefined, 'k8'])('a host CPU of %s, which has no model, gives the default', (cpu) => {
  expect(new Document(new Catalogue({ ...host, cpu: () => cpu }), 'nop').setup.cpu).toBe('skylake');
});

test("there are LLVM 22's 84 CPUs in 17 models, and a file loads only its own", () => {
  const loaded: string[] = [];
  const loadPack = (name: string) => (loaded.push(name), host.loadPack(name));
  const { isa } = new Document(new Catalogue({ ...host, loadPack }), '# cyclelens: -mcpu=znver5')
    .setup.target;
  expect(loaded).toEqual(['x86/isa', 'x86/znver4']);
  expect(isa.cpuNames()).toHaveLength(84);
  expect(new Set(isa.cpuNames().map((cpu) => isa.modelNameOf(cpu))).size).toBe(17);
});

test.each([
  ['AuthenticAMD', 25, 1, '', 'znver3'],
  ['AuthenticAMD', 25, 0x61, '', 'znver4'],
  ['AuthenticAMD', 26, 0x44, '', 'znver5'],
  ['AuthenticAMD', 23, 0x71, '', 'znver2'],
  ['GenuineIntel', 6, 0x55, 'avx512_vnni', 'cascadelake'],
  ['GenuineIntel', 6, 0x97, '', 'alderlake'],
  ['GenuineIntel', 15, 2, '', undefined],
])('%s family %i model %i %s is %s', (vendor, family, model, flag, name) => {
  expect(nameOf({ vendor, family, model, flags: new Set([flag]) })).toBe(name);
});

test.each([
  ['Intel(R) Core(TM) i7-4870HQ CPU @ 2.50GHz', 'haswell'],
  ['Intel(R) Core(TM) i9-9980HK CPU @ 2.40GHz', 'skylake'],
  ['Intel(R) Core(TM) i5-1038NG7 CPU @ 2.00GHz', 'icelake-client'],
  ['Apple M2', undefined],
])('the brand %s is %s', (brand, name) => expect(nameOfBrand(brand)).toBe(name));

test("an x86 file loads no other ISA's pack", () => {
  const loaded = new Set<string>();
  const loadPack = (name: string) => {
    loaded.add(name.split('/')[0]);
    return host.loadPack(name);
  };
  const text = '# cyclelens: -mcpu=znver4\naddl $1, %eax\nbogus x0, x1\n';
  const document = new Document(new Catalogue({ ...host, loadPack }), text, {});
  expect(document.regions()[0].instructions).toHaveLength(1);
  expect([...loaded]).toEqual(['x86']);
});
