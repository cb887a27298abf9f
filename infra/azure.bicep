@minLength(4)
@maxLength(20)
param resourceBaseName string

@description('The Entra object ids of the approvers, separated by commas.')
@minLength(36)
param approvers string

@description('The id in the app manifest.')
param teamsAppId string

param publisher object

@description('Letters of both cases and digits.')
@minLength(16)
@secure()
param databasePassword string

@description('More settings, by name. Provisioning replaces any that were made in the portal.')
param settings object = {}

@description('Settings that are kept in Key Vault, by name.')
@secure()
param secretSettings object = {}

param sku string = 'B1'

@minValue(1)
param instances int = 1

@description('The smallest size has too few connections for two servers, which overlap at each restart.')
param databaseSku object = { name: 'Standard_B2s', tier: 'Burstable' }

param location string = resourceGroup().location

var databaseLogin = 'agentwright'
var databaseName = 'agentwright'

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2023-01-31' = {
  name: resourceBaseName
  location: location
}

resource logs 'Microsoft.OperationalInsights/workspaces@2023-09-01' = {
  name: resourceBaseName
  location: location
  properties: {
    sku: { name: 'PerGB2018' }
    retentionInDays: 30
  }
}

module network './modules/network.bicep' = {
  name: 'agentwright-network'
  params: {
    name: resourceBaseName
    location: location
  }
}

module database './modules/database.bicep' = {
  name: 'agentwright-database'
  params: {
    name: resourceBaseName
    location: location
    sku: databaseSku
    login: databaseLogin
    password: databasePassword
    databaseName: databaseName
    subnetId: network.outputs.databaseSubnetId
    dnsZoneId: network.outputs.dnsZoneId
    workspaceId: logs.id
  }
}

module vault './modules/vault.bicep' = {
  name: 'agentwright-vault'
  params: {
    name: resourceBaseName
    location: location
    readerId: identity.properties.principalId
    workspaceId: logs.id
    secrets: union(secretSettings, {
      DATABASE_URL: 'postgres://${databaseLogin}:${uriComponent(databasePassword)}@${database.outputs.host}:5432/${databaseName}?sslmode=verify-full'
    })
  }
}

module app './modules/app.bicep' = {
  name: 'agentwright-app'
  params: {
    name: resourceBaseName
    location: location
    sku: sku
    instances: instances
    identityId: identity.id
    subnetId: network.outputs.appSubnetId
    workspaceId: logs.id
    settings: union(settings, vault.outputs.references, {
      MicrosoftAppType: 'UserAssignedMsi'
      MicrosoftAppId: identity.properties.clientId
      MicrosoftAppTenantId: identity.properties.tenantId
      // Read by Azure's library, when a language model has no key.
      AZURE_CLIENT_ID: identity.properties.clientId
      AGENTWRIGHT_TEAMS_APP_ID: teamsAppId
      AGENTWRIGHT_APPROVERS: approvers
      AGENTWRIGHT_PUBLISHER_NAME: publisher.name
      AGENTWRIGHT_PUBLISHER_WEBSITE_URL: publisher.websiteUrl
      AGENTWRIGHT_PUBLISHER_PRIVACY_URL: publisher.privacyUrl
      AGENTWRIGHT_PUBLISHER_TERMS_URL: publisher.termsUrl
    })
  }
}

module bot './botRegistration/azurebot.bicep' = {
  name: 'agentwright-bot'
  params: {
    name: resourceBaseName
    domain: app.outputs.domain
    identityResourceId: identity.id
    clientId: identity.properties.clientId
    tenantId: identity.properties.tenantId
  }
}

output AZURE_APP_SERVICE_RESOURCE_ID string = app.outputs.id
output BOT_DOMAIN string = app.outputs.domain
output BOT_ENDPOINT string = 'https://${app.outputs.domain}'
output BOT_ID string = identity.properties.clientId
output BOT_PRINCIPAL_ID string = identity.properties.principalId
output BOT_TENANT_ID string = identity.properties.tenantId
