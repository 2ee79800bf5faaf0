// What a user does in an editor, for the tests of its features.
import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { richCapabilities } from './client.mjs';

export const at = (document, part, occurrence = 0) => ({ position: document.rangeOf(part, occurrence).start });
export const after = (document, part, occurrence = 0) => ({ position: document.rangeOf(part, occurrence).end });
export const whole = (document) => document.rangeAt(0, document.text.length);

export const lines = (...texts) => `${texts.join('\n')}\n`;

// The rich capabilities, with some members replaced.
export const capabilitiesWith = ({ workspace = {}, textDocument = {} }) => ({
  ...richCapabilities,
  workspace: { ...richCapabilities.workspace, ...workspace },
  textDocument: { ...richCapabilities.textDocument, ...textDocument },
});

// The text as it would be after the edits.
export const preview = (document, edits) =>
  TextDocument.applyEdits(TextDocument.create(document.uri, 'while', 0, document.text), edits);

export function editsOf(document, workspaceEdit) {
  if (workspaceEdit.changes) return workspaceEdit.changes[document.uri];
  const [change] = workspaceEdit.documentChanges;
  assert.deepEqual(change.textDocument, { uri: document.uri, version: document.version });
  return change.edits;
}

export const actionsAt = (document, range, only) =>
  document.request('textDocument/codeAction', { range, context: { diagnostics: [], only } });

// The edits that an action or a command makes, or undefined if it makes none.
export async function editsBy(document, action) {
  if (action.edit) return editsOf(document, action.edit);
  const { client } = document;
  const earlier = client.sent('workspace/applyEdit').length;
  await client.request('workspace/executeCommand', action.command.command ? action.command : action);
  const applied = client.sent('workspace/applyEdit')[earlier];
  return applied && editsOf(document, applied.edit);
}

export const run = (document, command, ...rest) => editsBy(document, { command, arguments: [document.uri, ...rest] });

export function titled(actions, pattern) {
  const action = actions.find(({ title }) => pattern.test(title));
  assert.ok(action, `no ${pattern} among: ${actions.map(({ title }) => title).join('; ')}`);
  return action;
}
