# Completion for bash and zsh. Put asianmc on PATH, and source this file from ~/.bashrc or ~/.zshrc.
# shellcheck shell=bash source=/dev/null
source <(asianmc completion)
