FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json Directory.*.props .editorconfig README.md THIRD-PARTY-NOTICES.md ./
COPY src src
RUN dotnet publish src/ImpactGrid.Cli --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
# curl is for the health checks, and tzdata for the schedules' time zones. PACKAGES is for the user's own solvers.
ARG PACKAGES
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl tzdata $PACKAGES \
    && rm -rf /var/lib/apt/lists/* \
    && install --directory --owner "$APP_UID" /data
COPY --from=build /app /app
USER $APP_UID
WORKDIR /data
ENTRYPOINT ["dotnet", "/app/impactgrid.dll"]
