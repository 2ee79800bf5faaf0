// The scene of scripts/screenshot: a wrong program, its counterexample and its proof.
import { until, VsCode } from './vscode.mjs';

const [colorScheme, picture] = process.argv.slice(2);

const PROGRAM = `// Division by repeated subtraction.
@ x ≥ 0 ∧ y > 0;
q := 0;
r := x;
while @ x = q * y + r ∧ r ≥ 0 ∧ y > 0 (r > y) {
  r := r - y;
  q := q + 1;
}
@ x = q * y + r ∧ r < y;
`;

const settings = {
  'editor.fontFamily': 'JetBrains Mono',
  'editor.fontSize': 15,
  'editor.lineHeight': 25,
  'editor.lineNumbersMinChars': 2,
  'editor.lineDecorationsWidth': 18,
  'editor.folding': false,
  'editor.padding.top': 10,
  'editor.scrollBeyondLastLine': false,
  'editor.hover.above': false,
  'editor.lightbulb.enabled': 'off',
  'editor.occurrencesHighlight': 'off',
  'editor.cursorBlinking': 'solid',
  'breadcrumbs.enabled': false,
  'window.commandCenter': false,
  'window.menuBarVisibility': 'hidden',
  'workbench.layoutControl.enabled': false,
  'workbench.activityBar.location': 'hidden',
  'whilst.hints.termination': false,
  'whilst.timeout': 30000,
};

const code = new VsCode();

// The hover opens wider than the editor, so its lower right corner is dragged to that of the editor.
async function fitHover() {
  const { mouse } = code.page;
  const editor = await code.editor.boundingBox();
  const hover = await code.editor.locator('.monaco-resizable-hover').boundingBox();
  await mouse.move(hover.x + hover.width - 1, hover.y + hover.height - 1);
  await mouse.down();
  await mouse.move(editor.x + editor.width - 24, editor.y + editor.height - 16, { steps: 4 });
  await mouse.up();
  await mouse.move(hover.x + 4, hover.y + 4);
}

try {
  await code.start({
    files: { 'division.while': PROGRAM },
    settings,
    window: { viewport: { width: 1160, height: 780 }, deviceScaleFactor: 2, colorScheme },
  });
  await code.open('division.while');
  await code.page.keyboard.press('Control+b');
  await code.verdict('1 error');
  await code.command('whilst: Show RI Proof');
  await code.webview.locator('.step.current.unproved').waitFor();
  await until('the marks', () => code.marks(), (marks) => marks === 'proved failed');
  await code.editor.locator('.codelens-decoration', { hasText: '1 error' }).waitFor();
  await code.editor.locator('[class*="dyn-rule"]', { hasText: 'fails' }).waitFor();
  await code.goTo(9, 20);
  await code.command('Show or Focus Hover');
  await code.page.locator('.monaco-hover', { hasText: 'View Problem' }).waitFor();
  await fitHover();
  await code.page.screenshot({ path: picture, animations: 'disabled' });
} finally {
  await code.stop();
}
