import { useState } from 'preact/hooks';
import type { FromPanel } from './messages';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPanel): void;
  getState(): Record<string, unknown> | undefined;
  setState(state: Record<string, unknown>): void;
};

const api = acquireVsCodeApi();

export function send(message: FromPanel): void {
  api.postMessage(message);
}

/** Like useState, but it survives while VS Code unloads a hidden webview. */
export function useKept<T>(key: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState((api.getState()?.[key] as T | undefined) ?? initial);
  const keep = (next: T): void => {
    api.setState({ ...api.getState(), [key]: next });
    setValue(next);
  };
  return [value, keep];
}
