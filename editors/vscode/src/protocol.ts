// What the server offers beyond standard LSP.
import { NotificationType, RequestType, TextDocumentIdentifier } from 'vscode-languageclient/node';

export const LANGUAGE = 'while';

/** The server's commands that edit a program. The first argument of each is the program's URI. */
export const EDITING_COMMANDS = [
  'whilst.completeTableau',
  'whilst.stripTableau',
  'whilst.inferInvariants',
  'whilst.insertSequence',
  'whilst.toUnicode',
  'whilst.toAscii',
];

export const MARKS = ['proved', 'pending', 'undecided', 'failed'] as const;
export type Mark = (typeof MARKS)[number];

export interface Status {
  uri: string;
  version: number;
  /** Null until this version's obligations are settled. */
  verdict: 'verified' | 'refuted' | 'malformed' | 'unknown' | null;
  termination: 'always' | 'from-precondition' | 'diverges' | 'unknown';
  terminationArgument: string | null;
  summary: string;
  /** Lines, counted from 0. */
  marks: Record<Mark, number[]>;
}

export interface Rendering {
  version: number;
  text: string;
}

export interface Run {
  outcome: 'ended' | 'failed' | 'stopped';
  text: string;
}

/** A request whose parameters name a document. */
export class DocumentRequest<Options, Result> extends RequestType<
  Options & { textDocument: TextDocumentIdentifier }, Result, void
> {}

export const statusNotification = new NotificationType<Status>('whilst/status');
export const proofRequest = new DocumentRequest<{ format: string }, Rendering>('whilst/proof');
export const lctrsRequest =
  new DocumentRequest<{ format: string; guarded: boolean }, Rendering>('whilst/lctrs');
export const runRequest = new DocumentRequest<{ inputs: string[]; trace: boolean }, Run>('whilst/run');
