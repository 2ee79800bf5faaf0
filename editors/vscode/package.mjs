// Builds dist/ and packs the extension as whilst.vsix. Run it by `npm run package`.
import fs from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';

// The licences of the packages in the bundle ask to be passed on with it.
function licences(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/[^/]+/.exec(input) ?? []));
  return [...folders].map((folder) => {
    const file = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, file), 'utf8')}`;
  });
}

fs.rmSync('dist', { recursive: true, force: true });
const common = { bundle: true, minify: true, target: 'es2022', outdir: 'dist' };
await build({ ...common, entryPoints: ['webview/panel.ts', 'webview/panel.css'] });
const { metafile } = await build({
  ...common, entryPoints: ['src/extension.ts'], platform: 'node', external: ['vscode'], metafile: true,
});

fs.cpSync('../../examples', 'dist/examples', { recursive: true });
const own = fs.readFileSync('../../LICENSE', 'utf8');
fs.writeFileSync('dist/LICENSES.txt', [own, ...licences(Object.keys(metafile.inputs))].join('\n\n'));

await createVSIX({
  packagePath: 'whilst.vsix', dependencies: false, allowMissingRepository: true, skipLicense: true,
});
