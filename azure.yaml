name: classcoupler
services:
  api:
    project: src/Functions
    language: dotnet
    host: function
