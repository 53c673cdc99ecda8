targetScope = 'subscription'

@description('Names the resource group, and tells this deployment from others in the subscription.')
@minLength(1)
@maxLength(64)
param environmentName string

@description('A region that offers the Flex Consumption plan.')
@minLength(1)
param location string

@description('The most one-core instances that may run at once, and so the most that one run can use.')
@minValue(1)
@maxValue(256)
param maximumInstances int = 40

var suffix = uniqueString(subscription().id, environmentName, location)
var tags = { 'azd-env-name': environmentName }

resource group 'Microsoft.Resources/resourceGroups@2024-03-01' = {
  name: 'rg-${environmentName}'
  location: location
  tags: tags
}

module identity 'modules/identity.bicep' = {
  scope: group
  params: { name: 'id-${suffix}', location: location, tags: tags }
}

module storage 'modules/storage.bicep' = {
  scope: group
  params: { name: 'st${suffix}', location: location, tags: tags, principalId: identity.outputs.principalId }
}

module monitoring 'modules/monitoring.bicep' = {
  scope: group
  params: { suffix: suffix, location: location, tags: tags, principalId: identity.outputs.principalId }
}

module app 'modules/app.bicep' = {
  scope: group
  params: {
    suffix: suffix
    location: location
    tags: tags
    maximumInstances: maximumInstances
    identityId: identity.outputs.id
    clientId: identity.outputs.clientId
    storage: storage.outputs.endpoints
    packageContainer: storage.outputs.packageContainer
    insightsConnection: monitoring.outputs.connection
  }
}

output AZURE_RESOURCE_GROUP string = group.name
output FUNCTION_APP_NAME string = app.outputs.name
output SERVICE_URL string = app.outputs.url
output STORAGE_ACCOUNT_NAME string = storage.outputs.name
