# Real Teams, talking to a server on this machine through a tunnel. The Playground needs none of this.
version: v1.11
environmentFolderPath: ./env

provision:
  - uses: teamsApp/create
    with:
      name: Agentwright${{APP_NAME_SUFFIX}}
    writeToEnvironmentFile:
      teamsAppId: TEAMS_APP_ID
  - uses: aadApp/create
    with:
      name: Agentwright${{APP_NAME_SUFFIX}}
      generateClientSecret: true
      # Without one, a single-tenant bot gets no token (AADSTS7000229).
      generateServicePrincipal: true
      signInAudience: AzureADMyOrg
    writeToEnvironmentFile:
      clientId: BOT_ID
      clientSecret: SECRET_BOT_PASSWORD
      objectId: BOT_OBJECT_ID
  - uses: botFramework/create
    with:
      botId: ${{BOT_ID}}
      name: Agentwright
      messagingEndpoint: ${{BOT_ENDPOINT}}/api/messages
      channels:
        - name: msteams
        - name: m365extensions
  - uses: teamsApp/zipAppPackage
    with:
      manifestPath: ./appPackage/manifest.json
      outputZipPath: ./appPackage/build/appPackage.${{TEAMSFX_ENV}}.zip
      outputFolder: ./appPackage/build
  - uses: teamsApp/validateAppPackage
    with:
      appPackagePath: ./appPackage/build/appPackage.${{TEAMSFX_ENV}}.zip
  - uses: teamsApp/update
    with:
      appPackagePath: ./appPackage/build/appPackage.${{TEAMSFX_ENV}}.zip

# Afterwards: node --env-file=.localConfigs dist/cli/main.js serve
deploy:
  - uses: cli/runNpmCommand
    with:
      args: ci
  - uses: file/createOrUpdateEnvironmentFile
    with:
      target: ./.localConfigs
      envs:
        MicrosoftAppType: SingleTenant
        MicrosoftAppId: ${{BOT_ID}}
        MicrosoftAppPassword: ${{SECRET_BOT_PASSWORD}}
        MicrosoftAppTenantId: ${{TEAMS_APP_TENANT_ID}}
        AGENTWRIGHT_PUBLIC_URL: ${{BOT_ENDPOINT}}
        AGENTWRIGHT_TEAMS_APP_ID: ${{TEAMS_APP_ID}}
        AGENTWRIGHT_APPROVERS: ${{APPROVERS}}
