/** Stands in for the `code` executable when @vscode/test-electron runs the suite in the browser. */
import { withWorkbench } from './workbench';

const args = process.argv.slice(2);
const option = (name: string): string =>
  args.find((arg) => arg.startsWith(`--${name}=`))?.slice(name.length + 3) ?? '';

process.exitCode = await withWorkbench({}, async (workbench) => {
  const { page } = workbench;
  let finish: (status: number) => void;
  const finished = new Promise<number>((resolve) => (finish = resolve));
  await page.exposeFunction('codeAutomationExit', (status: number) => finish(status));
  await page.exposeFunction('codeAutomationLog', (_type: string, parts: unknown[]) => {
    // The workbench's own chatter comes this way too.
    if (/^(?:ok|FAILED): /.test(String(parts[0]))) console.log(...parts);
  });
  await workbench.open(args[0], {
    extensionDevelopmentPath: option('extensionDevelopmentPath'),
    extensionTestsPath: option('extensionTestsPath'),
  });
  const deadline = setTimeout(() => {
    console.error('The suite did not finish in time.');
    finish(1);
  }, 180_000);
  return finished.finally(() => clearTimeout(deadline));
});
