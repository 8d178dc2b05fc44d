# Install WindStudio for this user: the program, its Start menu entry, and opening .windstudio files.
#   powershell -ExecutionPolicy Bypass -File install.ps1 [-Remove]
param([switch]$Remove)
$ErrorActionPreference = 'Stop'

$program = Join-Path $env:LOCALAPPDATA 'Programs\WindStudio'
$window = Join-Path $program 'windstudio-window.exe'
$shortcut = Join-Path ([Environment]::GetFolderPath('Programs')) 'WindStudio.lnk'
$suffix = 'HKCU:\Software\Classes\.windstudio'
$type = 'HKCU:\Software\Classes\WindStudio.Project'

function Remove-Present {
    foreach ($path in $args) {
        if (Test-Path -LiteralPath $path) { Remove-Item -LiteralPath $path -Recurse -Force }
    }
}

if ($Remove) {
    Remove-Present $shortcut $suffix $type $program
    'WindStudio is removed.'
    exit
}

if (-not (Test-Path -LiteralPath (Join-Path $PSScriptRoot 'windstudio-window.exe'))) {
    throw 'Run the install.ps1 that lies in the built bundle.'
}
if ($PSScriptRoot -ne $program) {
    Remove-Present $program
    New-Item -ItemType Directory -Force -Path (Split-Path $program) | Out-Null
    Copy-Item -LiteralPath $PSScriptRoot -Destination $program -Recurse
}
$link = (New-Object -ComObject WScript.Shell).CreateShortcut($shortcut)
$link.TargetPath = $window
$link.Save()
New-Item -Force -Path $suffix -Value 'WindStudio.Project' | Out-Null
New-Item -Force -Path $type -Value 'WindStudio project' | Out-Null
New-Item -Force -Path "$type\DefaultIcon" -Value "`"$window`",0" | Out-Null
New-Item -Force -Path "$type\shell\open\command" -Value "`"$window`" `"%1`"" | Out-Null
"WindStudio is installed in $program."
