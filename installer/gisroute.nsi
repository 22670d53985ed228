; The installer. packing.py defines VERSION, FILE_VERSION, FILES, ICON, PANEL, SIZE_KB, COMPRESSOR and OUT.
;
; It installs for one user, and so needs no administrator. All but two files go in one folder, PROGRAM, which an upgrade
; and the uninstaller remove whole. Whatever else is in the chosen folder stays, as do projects, backups and settings.

; Debian's NSIS can make 64-bit installers, which run on a wine that has no 32-bit half.
!if /FileExists "${NSISDIR}/Stubs/zlib-amd64-unicode"
    Target amd64-unicode
!else
    Target x86-unicode
!endif
SetCompressor /SOLID ${COMPRESSOR}
!if ${COMPRESSOR} == lzma
    SetCompressorDictSize 32
!endif

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include x64.nsh

!define PROGRAM "$INSTDIR\gisroute-files"
!define WINDOW '"${PROGRAM}\window.pyw"'
!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\gisroute"
!define FILE_TYPE "gisroute.project"
!define EXIT_IN_USE 3
!define EXIT_OLD_WINDOWS 4

Name "gisroute"
BrandingText "gisroute ${VERSION}"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\gisroute"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" "InstallLocation"
RequestExecutionLevel user
ManifestDPIAware true
AllowSkipFiles off

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_WELCOMEPAGE_TEXT "$(Welcome)"
!define MUI_WELCOMEFINISHPAGE_BITMAP "${PANEL}"
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_FUNCTION OpenWindow
!define MUI_FINISHPAGE_TEXT "$(Finished)"
!define MUI_FINISHPAGE_NOREBOOTSUPPORT
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(ProjectsStay)"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES

; The language is that of Windows, or else the first.
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE PortugueseBR

LangString Summary ${LANG_ENGLISH} "Plan an employer's charter-bus lines"
LangString Summary ${LANG_PORTUGUESEBR} "Planeje as linhas de ônibus fretado de uma empresa"
LangString Welcome ${LANG_ENGLISH} "This installs gisroute ${VERSION} for your user. It needs no administrator and no \
    internet.$\n$\nAn earlier version is replaced. Your projects and settings stay as they are.$\n$\ngisroute is free \
    software, under the MIT licence. The licences of all that comes with it are installed too."
LangString Welcome ${LANG_PORTUGUESEBR} "O gisroute ${VERSION} será instalado para o seu usuário. Não é preciso ser \
    administrador nem ter internet.$\n$\nUma versão anterior é substituída. Seus projetos e suas preferências ficam como \
    estão.$\n$\nO gisroute é software livre, sob a licença MIT. As licenças de tudo o que o acompanha também são instaladas."
LangString Finished ${LANG_ENGLISH} "gisroute is installed. You will find it in the Start menu."
LangString Finished ${LANG_PORTUGUESEBR} "O gisroute está instalado. Você o encontra no menu Iniciar."
LangString ProjectsStay ${LANG_ENGLISH} "gisroute will be removed. Your projects, their backups and your settings stay."
LangString ProjectsStay ${LANG_PORTUGUESEBR} "O gisroute será removido. Seus projetos, as cópias de segurança e as \
    preferências ficam."
LangString InUse ${LANG_ENGLISH} "gisroute is open, or another program is using its files. Close it, and try again."
LangString InUse ${LANG_PORTUGUESEBR} "O gisroute está aberto, ou outro programa está usando os arquivos dele. Feche-o \
    e tente de novo."
LangString OldWindows ${LANG_ENGLISH} "gisroute needs a 64-bit Windows 10 (version 1809) or later."
LangString OldWindows ${LANG_PORTUGUESEBR} "O gisroute precisa do Windows 10 de 64 bits (versão 1809) ou mais recente."

VIProductVersion "${FILE_VERSION}"
VIAddVersionKey /LANG=0 ProductName "gisroute"
VIAddVersionKey /LANG=0 FileDescription "gisroute setup"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright "MIT licence"

; Windows lets nobody write to a program that is running. Sets $0 if this one is.
!macro NoteIfRunning FILE
    ${If} ${FileExists} "${FILE}"
        ClearErrors
        FileOpen $1 "${FILE}" a
        ${If} ${Errors}
            StrCpy $0 "running"
        ${Else}
            FileClose $1
        ${EndIf}
    ${EndIf}
!macroend

; Removes nothing while gisroute runs, so that an open window never loses half of its files.
!macro RemoveProgram
    SetDetailsPrint textonly
    ${Do}
        StrCpy $0 ""
        !insertmacro NoteIfRunning "${PROGRAM}\python.exe"
        !insertmacro NoteIfRunning "${PROGRAM}\pythonw.exe"
        ${If} $0 == ""
            RMDir /r "${PROGRAM}"
            ${IfNot} ${FileExists} "${PROGRAM}\*.*"
                ${Break}
            ${EndIf}
        ${EndIf}
        ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(InUse)" /SD IDCANCEL IDRETRY`
            SetErrorLevel ${EXIT_IN_USE}
            Quit
        ${EndIf}
    ${Loop}
    RMDir /r "$LOCALAPPDATA\gisroute\Cache" ; holds only what can be made again
!macroend

Section
    ${IfNot} ${RunningX64}
    ${OrIfNot} ${AtLeastWin10}
    ${OrIfNot} ${AtLeastBuild} 17763
        MessageBox MB_OK|MB_ICONSTOP "$(OldWindows)" /SD IDOK
        SetErrorLevel ${EXIT_OLD_WINDOWS}
        Quit
    ${EndIf}
    !insertmacro RemoveProgram

    ; The uninstaller comes first, so that an installation that was cut short can be removed.
    SetOutPath "$INSTDIR"
    WriteUninstaller "$INSTDIR\uninstall-gisroute.exe"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "gisroute"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "${PROGRAM}\gisroute.ico"
    WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall-gisroute.exe"'
    WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall-gisroute.exe" /S'
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" EstimatedSize ${SIZE_KB}
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1

    FileOpen $0 "$INSTDIR\gisroute.cmd" w
    FileWrite $0 '@"%~dp0gisroute-files\python.exe" -m gisroute %*$\r$\n'
    FileClose $0
    SetOutPath "${PROGRAM}"
    File /r "${FILES}"

    SetOutPath "$PROFILE" ; the folder that the window starts in
    CreateShortcut "$SMPROGRAMS\gisroute.lnk" "${PROGRAM}\pythonw.exe" '${WINDOW}' "${PROGRAM}\gisroute.ico" 0 \
        SW_SHOWNORMAL "" "$(Summary)"

    ; Offered under "Open with", which leaves GeoPackages to QGIS if it has them.
    WriteRegStr HKCU "Software\Classes\.gpkg\OpenWithProgids" "${FILE_TYPE}" ""
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}" "" "GeoPackage"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\DefaultIcon" "" "${PROGRAM}\gisroute.ico"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\Application" ApplicationName "gisroute"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\Application" ApplicationIcon "${PROGRAM}\gisroute.ico"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\shell\open\command" "" '"${PROGRAM}\pythonw.exe" ${WINDOW} "%1"'
SectionEnd

Function OpenWindow
    ExecShell open "$SMPROGRAMS\gisroute.lnk"
FunctionEnd

Section Uninstall
    !insertmacro RemoveProgram
    Delete "$SMPROGRAMS\gisroute.lnk"
    Delete "$INSTDIR\gisroute.cmd"
    DeleteRegValue HKCU "Software\Classes\.gpkg\OpenWithProgids" "${FILE_TYPE}"
    DeleteRegKey HKCU "Software\Classes\${FILE_TYPE}"
    DeleteRegKey HKCU "${UNINSTALL_KEY}"
    Delete "$INSTDIR\uninstall-gisroute.exe"
    RMDir "$INSTDIR" ; only if it is empty
SectionEnd
