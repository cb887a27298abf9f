import { zip } from '../../base/zip.js';
import { withSeverity } from '../../checks/findings.js';
import type { TargetBuilder } from '../target.js';
import { compilePackage, packageParts } from './compile.js';
import { verifyPackage } from './verify.js';

const PACKAGE = 'appPackage.zip';

export const declarative: TargetBuilder = {
  compile: (input) => new Map([[PACKAGE, zip(compilePackage(input))]]),
  // The review has already raised each warning, and the author or the policy may have set it aside.
  verify: (outputs) => withSeverity(verifyPackage(outputs.get(PACKAGE) ?? zip(new Map())), 'error'),
  nextSteps: (input) => [
    `Send ${PACKAGE} to a Microsoft 365 administrator, without unzipping it.`,
    'In the Microsoft 365 admin center they open Settings, then Integrated apps, choose Upload custom apps, and pick who gets the agent.',
    ...packageParts(input).flatMap((part) => part.nextSteps ?? []),
  ],
};
