# What `cmake --install` installs, and the Debian package that `cpack` makes of it.
include(GNUInstallDirs)
set(data ${CMAKE_INSTALL_DATADIR})

install(TARGETS whilst)
install(FILES docs/whilst.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR} PATTERN whilst.1 EXCLUDE)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY examples DESTINATION ${data}/whilst)
install(DIRECTORY editors/nvim/ DESTINATION ${data}/nvim/site/pack/whilst/start/whilst
        PATTERN ".*" EXCLUDE)
install(FILES scripts/packaging/completion.bash DESTINATION ${data}/bash-completion/completions
        RENAME whilst)
install(FILES scripts/packaging/completion.zsh DESTINATION ${data}/zsh/vendor-completions
        RENAME _whilst)
install(FILES scripts/packaging/completion.fish DESTINATION ${data}/fish/vendor_completions.d
        RENAME whilst.fish)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The whilst contributors")
set(CPACK_PACKAGE_DESCRIPTION
    "whilst checks Hoare logic proofs as they are typed, gives counterexamples,\n\
proves termination, and shows the rewriting induction proof of a tableau.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Z3 is loaded at run time, so the scan of linked libraries does not find it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libz3-4 (>= 4.8.12)")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "neovim (>= 0.7.2)")
include(CPack)
