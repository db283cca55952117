bankbench ships these libraries unchanged in lib/, each under its own licence. The jars keep
the licence and notice files that their authors put in them. The source of each is at its address,
and in Maven Central under the coordinates given. Every report.html embeds Apache ECharts.
<#list dependencyMap as entry>
<#assign library = entry.getKey()>

${library.name!library.artifactId}
  ${library.groupId}:${library.artifactId}:${library.version}
  ${entry.getValue()?join("; ")}
<#if library.url??>
  ${library.url}
</#if>
</#list>
