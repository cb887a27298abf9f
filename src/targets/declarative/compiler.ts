import { zip } from '../../base/zip.js';
import { withSeverity } from '../../checks/findings.js';
import type { Compiler } from '../target.js';
import { compilePackage } from './compile.js';
import type { DeclarativePlan } from './plan.js';
import { reconcilePackage } from './reconcile.js';
import { verifyPackage } from './verify.js';

const PACKAGE = 'appPackage.zip';

export const packageCompiler: Compiler<DeclarativePlan> = {
  compile(input) {
    const { files, nextSteps } = compilePackage(input);
    return {
      outputs: new Map([[PACKAGE, zip(files)]]),
      nextSteps: [
        `Send ${PACKAGE} to a Microsoft 365 administrator, without unzipping it.`,
        'In the Microsoft 365 admin center they open Settings, then Integrated apps, choose Upload custom apps, and pick who gets the agent.',
        ...nextSteps,
      ],
    };
  },
  // The review has already raised each warning, and the author or the policy may have set it aside.
  verify: (outputs) => withSeverity(verifyPackage(outputs.get(PACKAGE) ?? zip(new Map())), 'error'),
  reconcile: (input, outputs) => reconcilePackage(input, outputs.get(PACKAGE) ?? new Uint8Array()),
};
