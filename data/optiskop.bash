# Bash completion for optiskop.
_optiskop() {
    local word=${COMP_WORDS[COMP_CWORD]} choices
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --example) choices=$("$1" examples | cut -f1) ;;
    --method) choices=$("$1" methods | cut -f1) ;;
    --lang) choices='en sv' ;;
    --format) choices='text json csv latex' ;;
    --theme) choices='light dark print' ;;
    --step) choices=all ;;
    --view)
        choices='plane surface space structure data dual dual-surface convergence line-search direction products probe section
            compare basins tree value image dual-program'
        ;;
    *)
        choices='--lang --help --version --example --part --method --start --set'
        case ${COMP_WORDS[1]} in
        solve) choices+=' --format' ;;
        export) choices+=' --output --view --step --size --type-size --theme --transparent --sweep --worked --no-source' ;;
        *) choices+=' --present' ;;
        esac
        [[ $word == -* ]] || choices=
        ((COMP_CWORD > 1)) || choices+=' solve export examples methods'
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _optiskop optiskop
