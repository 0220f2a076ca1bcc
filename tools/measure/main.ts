/** `npm run measure -- [forms] [mechanisms] [loops]`: times code on this machine. See docs/accuracy.md. */
import { hostCpu } from '../../server/src/host/cpu';
import { describeRepeatability, type Outcome } from './bench';
import { writeData } from './data';
import { documentOn } from './form-list';
import { measureForms } from './forms';
import { measureLoops } from './loops';
import { measureMechanisms } from './mechanisms';

const cpu = hostCpu();
if (process.platform !== 'linux' || process.arch !== 'x64' || cpu === undefined)
  throw new Error('measuring needs Linux on an x86-64 CPU that has a model');

const hasAvx512 = documentOn(cpu, '').setup.features.has('avx512f');
if (!hasAvx512) console.log(`${cpu} has no AVX-512, so none of it is measured`);

const TASKS: Record<string, () => Promise<readonly Outcome[]>> = {
  async forms() {
    const { forms, outcomes } = await measureForms(cpu);
    writeData(cpu, 'forms', forms);
    return outcomes;
  },
  async mechanisms() {
    const mechanisms = await measureMechanisms(hasAvx512);
    writeData(cpu, 'mechanisms', mechanisms);
    return mechanisms;
  },
  async loops() {
    const loops = await measureLoops(hasAvx512);
    writeData(cpu, 'loops', loops);
    return loops;
  },
};

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(TASKS, name));
if (unknown) throw new Error(`'${unknown}' is none of ${Object.keys(TASKS).join(', ')}`);
for (const name of wanted.length > 0 ? wanted : Object.keys(TASKS))
  console.log(`${name}: ${describeRepeatability(await TASKS[name]())}`);
