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

const viewport = { width: 1200, height: 800 };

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
  'editor.hover.hidingDelay': 60000,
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

async function dragHoverEdge(direction, x, y) {
  await code.editor.locator(`.monaco-resizable-hover > .monaco-sash.${direction}:not(.disabled)`).hover();
  await code.page.mouse.down();
  await code.page.mouse.move(x, y, { steps: 4 });
  await code.page.mouse.up();
}

// The hover would cover part of the proof, so it is fitted to the room below the program.
async function showHover() {
  await code.goTo(9, 20);
  await code.command('Show or Focus Hover');
  const hover = code.page.locator('.monaco-hover', { hasText: 'Obligation' });
  await hover.hover();
  const { width, y, height } = await code.editor.boundingBox();
  await dragHoverEdge('vertical', width - 16, y + height / 2);
  await dragHoverEdge('horizontal', width / 2, y + height - 57);
  await hover.hover({ position: { x: 4, y: 12 } });
}

try {
  await code.start({
    files: { 'division.while': PROGRAM },
    settings,
    window: { viewport, deviceScaleFactor: 2, colorScheme },
  });
  await code.open('division.while');
  await code.page.keyboard.press('Control+b');
  await code.verdict('1 error');
  await code.command('whilst: Show RI Proof');
  await code.webview.locator('.step.current.unproved').waitFor();
  await until('the marks', () => code.marks(), (marks) => marks === 'proved failed');
  await code.editor.locator('.codelens-decoration', { hasText: '1 error' }).waitFor();
  await code.editor.locator('[class*="dyn-rule"]', { hasText: 'fails' }).waitFor();
  await showHover();
  await code.page.screenshot({ path: picture, animations: 'disabled' });
} finally {
  await code.stop();
}
