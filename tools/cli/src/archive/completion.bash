# Completion for bash and zsh. It asks the pcos on the PATH, and so is never out of date.
eval "$(pcos completion)"
