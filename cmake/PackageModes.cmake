# SPDX-License-Identifier: GPL-2.0-or-later
# CPack runs this before it packs, so that the packer's umask does not decide the folders' modes.
execute_process(COMMAND chmod -R u=rwX,go=rX "${CPACK_TEMPORARY_DIRECTORY}"
                COMMAND_ERROR_IS_FATAL ANY)
