import {
  ConfigurationTarget,
  window,
  workspace,
  WorkspaceEdit,
  type QuickPickItem,
  type TextDocument,
} from 'vscode';
import { SETTINGS_SECTION, type Status } from '../../server/src/lsp/protocol';
import type { Server } from './server';

async function cpuItems(server: Server, document: TextDocument): Promise<QuickPickItem[]> {
  const choices = (await server.ask('cyclelens/cpus', document, {})) ?? [];
  return choices.map(({ cpu, model }) => ({
    label: cpu,
    description: model === cpu ? undefined : `uses the model of ${model}`,
  }));
}

export async function chooseCpu(
  server: Server,
  document: TextDocument,
  status: Status,
): Promise<void> {
  const picked = await window.showQuickPick(cpuItems(server, document), {
    title: `CPU (now ${status.cpu})`,
    placeHolder: 'Type to search',
    matchOnDescription: true,
  });
  if (picked === undefined) return;
  const cpu = picked.label;

  const setting = `${status.isa}.cpu`;
  const inFile = { label: 'In this file', description: `as a comment: cyclelens: -mcpu=${cpu}` };
  const inSettings = {
    label: 'In the settings',
    description: `${SETTINGS_SECTION}.${setting}, for files that name no CPU`,
  };
  // The setting would change nothing for a file that names its CPU.
  const place = status.chosenByFile
    ? inFile
    : await window.showQuickPick([inFile, inSettings], { title: `Use ${cpu}` });
  if (place === inSettings) await updateSetting(setting, cpu);
  if (place !== inFile) return;

  const change = await server.ask('cyclelens/cpuEdit', document, { cpu });
  if (change === null) return;
  const edit = new WorkspaceEdit();
  edit.set(document.uri, [server.client.protocol2CodeConverter.asTextEdit(change)]);
  await workspace.applyEdit(edit);
}

/** Writes where the setting is now in force: to the workspace if that has it, and else to the user. */
export async function updateSetting(name: string, value: unknown): Promise<void> {
  const settings = workspace.getConfiguration(SETTINGS_SECTION);
  const inWorkspace = settings.inspect(name)?.workspaceValue !== undefined;
  await settings.update(
    name,
    value,
    inWorkspace ? ConfigurationTarget.Workspace : ConfigurationTarget.Global,
  );
}

/** Undefined if the user backs out. */
export async function chooseCpus(
  server: Server,
  document: TextDocument,
  chosen: readonly string[],
): Promise<string[] | undefined> {
  const items = (await cpuItems(server, document)).map((item) => ({
    ...item,
    picked: chosen.includes(item.label),
  }));
  const picked = await window.showQuickPick(items, {
    title: 'CPUs to compare',
    placeHolder: 'Type to search',
    canPickMany: true,
    matchOnDescription: true,
  });
  return picked?.map(({ label }) => label);
}
