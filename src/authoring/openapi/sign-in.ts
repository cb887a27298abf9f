import { itemsOf, type Json, recordOf, textOf } from '../../base/path.js';
import { quote } from '../../base/text.js';
import { follow, lookUp } from './references.js';

export type SignInKind = 'none' | 'oauth' | 'api-key';

export interface SignIn {
  kind: SignInKind;
  /** The one security scheme that the plugin uses. */
  scheme?: { name: string; definition: Json; scopes: unknown[] };
  /** The API takes anonymous calls as well as signed-in ones. */
  isOptional?: boolean;
  /** Why Copilot cannot sign in, as a clause. */
  unsupported?: string;
}

export const SIGN_IN_LABELS: Record<SignInKind, string> = {
  none: 'no sign-in',
  oauth: 'OAuth sign-in',
  'api-key': 'an API key',
};

export const AUTH_TYPES = {
  none: 'None',
  oauth: 'OAuthPluginVault',
  'api-key': 'ApiKeyPluginVault',
} as const;

const refused = (what: string): SignIn => ({ kind: 'none', unsupported: `it ${what}` });

// What Copilot supports: Microsoft's pages on plugin authentication and known issues, read in December 2026.
function signInFor(document: Json, requirement: Json): SignIn {
  const [first, second] = Object.entries(requirement);
  if (!first) return { kind: 'none' };
  if (second) return refused('needs two kinds of sign-in at once');
  const [name, scopes] = first;
  const schemes = recordOf(recordOf(document.components).securitySchemes);
  const given = Object.hasOwn(schemes, name) ? schemes[name] : undefined;
  const definition = recordOf(follow(given, (reference) => lookUp(document, reference)));
  const scheme = { name: name.replace(/[^\w.-]/g, '_'), definition, scopes: itemsOf(scopes) };
  switch (definition.type) {
    case 'oauth2': {
      const { authorizationCode: flow } = recordOf(definition.flows);
      if (!flow) return refused('signs in by an OAuth flow other than authorization code');
      const flows = { authorizationCode: { scopes: {}, ...recordOf(flow) } };
      return { kind: 'oauth', scheme: { ...scheme, definition: { ...definition, flows } } };
    }
    case 'http':
      return /^bearer$/i.test(textOf(definition.scheme))
        ? { kind: 'api-key', scheme }
        : refused(`signs in by HTTP ${quote(textOf(definition.scheme))} authentication`);
    case 'apiKey':
      return definition.in === 'cookie' ? refused('takes its key in a cookie') : { kind: 'api-key', scheme };
    case undefined:
      return refused(`names the sign-in ${quote(name)}, which the description does not define`);
    default:
      return refused(`signs in by ${quote(textOf(definition.type))}`);
  }
}

/** A bearer token can be a key that never changes, or come from an OAuth sign-in. */
export const isBearer = ({ scheme }: SignIn): boolean => scheme?.definition.type === 'http';

/** The simplest of an operation's ways to sign in that Copilot supports. */
export function chooseSignIn(document: Json, security: unknown): SignIn {
  const ways = itemsOf(security).map((requirement) => signInFor(document, recordOf(requirement)));
  const usable = ways.filter((way) => !way.unsupported);
  const signedIn =
    usable.find(({ kind }) => kind === 'oauth') ??
    usable.find(isBearer) ??
    usable.find(({ scheme }) => scheme);
  const isOpen = usable.some(({ kind }) => kind === 'none');
  if (signedIn) return { ...signedIn, isOptional: isOpen };
  return usable[0] ?? ways[0] ?? { kind: 'none' };
}

/** Where the reference id comes from, as plain text. */
export function referenceIdHelp(kind: Exclude<SignInKind, 'none'>, server: string | undefined): string {
  const page = kind === 'oauth' ? 'OAuth client registration' : 'API key registration';
  const redirect =
    kind === 'oauth'
      ? ' Allow https://teams.microsoft.com/api/platform/v1.0/oAuthRedirect as a redirect address with the sign-in provider.'
      : '';
  return `In the Teams Developer Portal (dev.teams.microsoft.com) open Tools, then ${page}, register ${server ?? 'the server’s address'} as the base address, and copy the registration id.${redirect} The secret itself goes into the portal only.`;
}
