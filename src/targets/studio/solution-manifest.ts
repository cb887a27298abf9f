import { createHash } from 'node:crypto';
import { recordOf, textOf } from '../../base/path.js';
import type { BuildInput } from '../target.js';
import type { Data, StudioBot } from './components.js';
import { LANGUAGE } from './definitions.js';
import { label } from './names.js';
import type { StudioPlan } from './plan/plan.js';
import { wellFormed, xmlFile } from './xml.js';

const XSI = { '@xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance' };
const NIL = { '@xsi:nil': 'true' };

const ADDRESS_FIELDS = `AddressTypeCode City County Country Fax FreightTermsCode ImportSequenceNumber Latitude Line1
  Line2 Line3 Longitude Name PostalCode PostOfficeBox PrimaryContactName ShippingMethodCode StateOrProvince Telephone1
  Telephone2 Telephone3 TimeZoneRuleVersionNumber UPSZone UTCOffset UTCConversionTimeZoneCode`;

const EMPTY_SECTIONS = `Entities Roles Workflows FieldSecurityProfiles Templates EntityMaps EntityRelationships
  OrganizationSettings optionsets CustomControls EntityDataProviders`;

const each = (names: string, value: unknown): Data =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, value]));

const localised = (name: string): Data => ({
  LocalizedName: { '@description': name, '@languagecode': LANGUAGE },
});

function rootComponents({ imported }: StudioBot): Data | '' {
  const RootComponent = [
    ...(imported?.workflows ?? []).map((flow) => ({
      '@type': 29,
      '@id': textOf(flow['@WorkflowId']),
      '@behavior': 0,
    })),
    ...(imported?.connectors ?? []).map(({ connectorid, name }) => ({
      '@type': 372,
      '@id': `{${textOf(connectorid)}}`,
      '@schemaName': textOf(name),
      '@behavior': 0,
    })),
    ...(imported?.environmentVariables?.rootComponents ?? []).map(wellFormed),
  ];
  return RootComponent.length > 0 ? { RootComponent } : '';
}

function newPublisher({ schemaName }: StudioBot, name: string): Data {
  // An agent's prefix must be that of its solution's publisher, also when the brief fixes the schema name.
  const prefix = /^[A-Za-z][A-Za-z0-9]{1,7}(?=_)/.exec(schemaName)?.[0] ?? 'new';
  return {
    UniqueName: prefix,
    LocalizedNames: localised(label(name)),
    Descriptions: '',
    EMailAddress: NIL,
    SupportingWebsiteUrl: NIL,
    CustomizationPrefix: prefix,
    CustomizationOptionValuePrefix: 10_000 + createHash('sha256').update(prefix).digest().readUInt16BE(),
    Addresses: {
      Address: [1, 2].map((AddressNumber) => ({ AddressNumber, ...each(ADDRESS_FIELDS, NIL) })),
    },
  };
}

/** An imported agent keeps its solution: under another name, an environment would hold the agent in two. */
export function solutionIdentity({ agent, version }: BuildInput<StudioPlan>): Data {
  const { bot } = agent.plan;
  const { uniqueName, manifest } = bot.imported?.solution ?? {};
  const kept = recordOf(wellFormed(manifest));
  return {
    UniqueName: uniqueName ?? bot.schemaName.replace(/\W/g, '_'),
    LocalizedNames: kept.LocalizedNames ?? localised(bot.name),
    Descriptions: kept.Descriptions ?? '',
    Version: `${version}.0`,
    Managed: 0,
    Publisher: kept.Publisher ?? newPublisher(bot, agent.publisher.name),
  };
}

export function solutionXml(input: BuildInput<StudioPlan>): Uint8Array {
  return xmlFile({
    ImportExportXml: {
      '@version': '9.2.26041.143',
      '@SolutionPackageVersion': '9.2',
      '@languagecode': LANGUAGE,
      '@generatedBy': 'CrmLive',
      ...XSI,
      SolutionManifest: {
        ...solutionIdentity(input),
        RootComponents: rootComponents(input.agent.plan.bot),
        MissingDependencies: '',
      },
    },
  });
}

export function customizationsXml({ connectionReferences, imported }: StudioBot): Uint8Array {
  const { workflows = [], connectors = [], environmentVariables } = imported ?? {};
  const definitions = environmentVariables?.definitions ?? [];
  const connectionreference = connectionReferences.map(({ logicalName, connectorId, customConnectorId }) => ({
    '@connectionreferencelogicalname': logicalName,
    connectionreferencedisplayname: logicalName,
    connectorid: connectorId,
    customconnectorid: customConnectorId && { connectorid: customConnectorId },
    iscustomizable: 0,
    promptingbehavior: 0,
    statecode: 0,
    statuscode: 1,
  }));
  return xmlFile({
    ImportExportXml: {
      ...XSI,
      ...each(EMPTY_SECTIONS, ''),
      ...(workflows.length > 0 && { Workflows: { Workflow: wellFormed(workflows) } }),
      ...(connectors.length > 0 && { Connectors: { Connector: wellFormed(connectors) } }),
      ...(connectionreference.length > 0 && { connectionreferences: { connectionreference } }),
      ...(definitions.length > 0 && {
        environmentvariabledefinitions: { environmentvariabledefinition: wellFormed(definitions) },
      }),
      Languages: { Language: LANGUAGE },
    },
  });
}

export function contentTypesXml(paths: readonly string[]): Uint8Array {
  const type = { '@ContentType': 'application/octet-stream' };
  const extensionOf = (path: string): string | undefined => /\.(\w+)$/.exec(path)?.[1];
  return xmlFile({
    '?xml': { '@version': '1.0', '@encoding': 'utf-8' },
    Types: {
      '@xmlns': 'http://schemas.openxmlformats.org/package/2006/content-types',
      Default: [...new Set(paths.flatMap((path) => extensionOf(path) ?? []))].map((name) => ({
        '@Extension': name,
        ...type,
      })),
      Override: paths
        .filter((path) => !extensionOf(path))
        .map((path) => ({ '@PartName': `/${path}`, ...type })),
    },
  });
}
