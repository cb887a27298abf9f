param name string
param location string
param readerId string
param workspaceId string

@description('Values by the names of their settings.')
@secure()
param secrets object

// The built-in role Key Vault Secrets User.
var readerRole = subscriptionResourceId('Microsoft.Authorization/roleDefinitions', '4633458b-17de-408a-b874-0445c86b69e6')
var settingNames = map(items(secrets), item => item.key)

resource vault 'Microsoft.KeyVault/vaults@2023-07-01' = {
  name: name
  location: location
  properties: {
    tenantId: subscription().tenantId
    sku: { family: 'A', name: 'standard' }
    enableRbacAuthorization: true
  }
}

// A secret's name cannot have an underscore.
resource stored 'Microsoft.KeyVault/vaults/secrets@2023-07-01' = [
  for setting in settingNames: {
    parent: vault
    name: replace(setting, '_', '-')
    properties: { value: secrets[setting] }
  }
]

resource reader 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: vault
  name: guid(vault.id, readerId, readerRole)
  properties: {
    roleDefinitionId: readerRole
    principalId: readerId
    principalType: 'ServicePrincipal'
  }
}

resource diagnostics 'Microsoft.Insights/diagnosticSettings@2021-05-01-preview' = {
  scope: vault
  name: 'logs'
  properties: {
    workspaceId: workspaceId
    logs: [{ category: 'AuditEvent', enabled: true }]
  }
}

output references object = toObject(
  settingNames,
  setting => setting,
  setting => '@Microsoft.KeyVault(VaultName=${name};SecretName=${replace(setting, '_', '-')})'
)
