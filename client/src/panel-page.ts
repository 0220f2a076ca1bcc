import { Uri, type Webview } from 'vscode';

/** Loads the panel into a webview. It may run its own script and use its own styles, and nothing else. */
export function loadPage(webview: Webview, extension: Uri): void {
  const dist = Uri.joinPath(extension, 'dist');
  const addressOf = (name: string): string =>
    webview.asWebviewUri(Uri.joinPath(dist, name)).toString();
  const nonce = crypto.randomUUID();
  webview.options = { enableScripts: true, localResourceRoots: [dist] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
    <link rel="stylesheet" href="${addressOf('panel.css')}">
  </head>
  <body><script nonce="${nonce}" src="${addressOf('panel.js')}"></script></body>
</html>`;
}
