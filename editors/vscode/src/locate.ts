// Finds the whilst program.
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

// A relative entry of PATH is skipped, since it could point into the workspace.
function onPath(name: string): string {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  const found = folders.map((folder) => path.join(folder, name)).find(isProgram);
  if (!found) throw new Error(`The program ${name} is not on PATH.`);
  return found;
}

/**
 * The absolute path that the setting `whilst.path` stands for, or else an error for the user.
 * `trustedFolder` is where a relative path starts, if there is such a place.
 */
export function locate(setting: string, trustedFolder: string | undefined): string {
  const wanted = setting.trim().replace(/^~(?=\/)/, () => os.homedir()).replace(/^\$\{workspaceFolder\}/, '.');
  if (path.basename(wanted) === wanted) return onPath(wanted || 'whilst');
  if (!path.isAbsolute(wanted) && !trustedFolder) {
    throw new Error(`The setting whilst.path is relative (${setting}), which needs a trusted folder.`);
  }
  const file = path.resolve(trustedFolder ?? '', wanted);
  if (!isProgram(file)) throw new Error(`The setting whilst.path names ${file}, which is no program.`);
  return file;
}
