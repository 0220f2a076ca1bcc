import { workspace, type ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { LANGUAGE_ID, SETTINGS_SECTION } from '../../server/src/lsp/protocol';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = new LanguageClient(
    SETTINGS_SECTION,
    'Cyclelens',
    { module: context.asAbsolutePath('dist/cyclelens-lsp.cjs'), transport: TransportKind.ipc },
    {
      documentSelector: [{ language: LANGUAGE_ID }],
      // With these at hand, the first hints are already for the right CPU.
      initializationOptions: () => workspace.getConfiguration().get(SETTINGS_SECTION),
    },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
