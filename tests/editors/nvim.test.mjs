// Runs each scenario of nvim/scenarios.lua in real Neovim, with the plugin on the runtime path and
// no configuration.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import { binary, read, root, scratch } from '../support/whilst.mjs';

function neovim(folder, scenario) {
  const env = {
    ...process.env,
    PATH: `${path.dirname(binary)}:${process.env.PATH}`,
    LANG: 'C.UTF-8',
    LUA_PATH: `${root}tests/editors/nvim/?.lua;;`,
    XDG_CACHE_HOME: folder,
    XDG_STATE_HOME: folder,
    SCENARIO: scenario,
    PLUGIN: `${root}editors/nvim`,
  };
  const args = ['--headless', '--clean', '-n', '--cmd', 'let &rtp = $PLUGIN . "," . &rtp', '-c', 'lua require("main")'];
  const result = spawnSync('nvim', args, { cwd: folder, env, encoding: 'utf8', input: '', timeout: 180000 });
  assert.equal(result.status, 0, result.error ?? result.stderr);
  return result.stdout;
}

// Ubuntu 22.04 has 0.6.
const tooOld = /^NVIM v0\.[0-6]\./.test(spawnSync('nvim', ['--version'], { encoding: 'utf8' }).stdout);

test('Neovim', { skip: tooOld && 'the plugin needs Neovim 0.7.2 or later' }, async (suite) => {
  for (const scenario of JSON.parse(neovim(scratch(suite))).sort()) {
    await suite.test(scenario, (t) => {
      neovim(scratch(t, { 'forgetful.while': read('tests/editors/forgetful.while') }), scenario);
    });
  }
});
