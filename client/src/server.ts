import { workspace, type Disposable, type ExtensionContext, type TextDocument } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { contributes } from '../../package.json';
import {
  SETTINGS_SECTION,
  STATUS,
  type Requests,
  type Status,
} from '../../server/src/lsp/protocol';

const LANGUAGES = contributes.languages.map(({ id }) => id);

export function isAssembly({ languageId }: TextDocument): boolean {
  return LANGUAGES.includes(languageId);
}

/** The language server, with its own messages typed. */
export class Server {
  readonly client: LanguageClient;

  constructor(context: ExtensionContext) {
    this.client = new LanguageClient(
      SETTINGS_SECTION,
      'Cyclelens',
      { module: context.asAbsolutePath('dist/cyclelens-lsp.cjs'), transport: TransportKind.ipc },
      {
        documentSelector: LANGUAGES.map((language) => ({ language })),
        // With these at hand, the first hints are already for the right CPU.
        initializationOptions: () => workspace.getConfiguration().get(SETTINGS_SECTION),
      },
    );
  }

  ask<M extends keyof Requests>(
    method: M,
    document: TextDocument,
    params: Requests[M]['params'],
  ): Promise<Requests[M]['result'] | null> {
    const textDocument = this.client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    return this.client.sendRequest(method, { ...params, textDocument });
  }

  onStatus(listener: (status: Status) => void): Disposable {
    return this.client.onNotification(STATUS, listener);
  }
}
