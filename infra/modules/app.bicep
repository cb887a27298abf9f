param name string
param location string
param sku string
param instances int
param identityId string
param subnetId string
param workspaceId string
param settings object

resource plan 'Microsoft.Web/serverfarms@2023-12-01' = {
  name: name
  location: location
  kind: 'linux'
  sku: { name: sku, capacity: instances }
  properties: { reserved: true }
}

resource site 'Microsoft.Web/sites@2023-12-01' = {
  name: name
  location: location
  kind: 'app,linux'
  identity: {
    type: 'UserAssigned'
    userAssignedIdentities: { '${identityId}': {} }
  }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    clientAffinityEnabled: false
    keyVaultReferenceIdentity: identityId
    virtualNetworkSubnetId: subnetId
    siteConfig: {
      linuxFxVersion: 'NODE|22-lts'
      appCommandLine: 'sh infra/start.sh'
      alwaysOn: true
      healthCheckPath: '/readyz'
      ftpsState: 'Disabled'
      minTlsVersion: '1.2'
    }
  }
}

resource appSettings 'Microsoft.Web/sites/config@2023-12-01' = {
  parent: site
  name: 'appsettings'
  properties: union(
    { AGENTWRIGHT_PUBLIC_URL: 'https://${site.properties.defaultHostName}' },
    settings,
    {
      SCM_DO_BUILD_DURING_DEPLOYMENT: 'true'
      // The first start may copy a store, and any start may migrate one.
      WEBSITES_CONTAINER_START_TIME_LIMIT: '1800'
      // Where an installation on SQLite has its store, which start.sh looks for.
      AGENTWRIGHT_DATA_DIR: '/home/agentwright'
    }
  )
}

// Not the HTTP log, which would hold every signed link.
resource diagnostics 'Microsoft.Insights/diagnosticSettings@2021-05-01-preview' = {
  scope: site
  name: 'logs'
  properties: {
    workspaceId: workspaceId
    logs: [
      { category: 'AppServiceConsoleLogs', enabled: true }
      { category: 'AppServicePlatformLogs', enabled: true }
    ]
    metrics: [{ category: 'AllMetrics', enabled: true }]
  }
}

output id string = site.id
output domain string = site.properties.defaultHostName
