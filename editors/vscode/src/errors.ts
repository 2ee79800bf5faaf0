// How a failure is told to the user.
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient/node';

export const isCancellation = (error: unknown): boolean =>
  error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
