# Turns named arguments into the command's options by the type of each value, so that new options need nothing here.
as_arguments <- function(options, folder) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    refuse("Options need names, as in p = 0.3.")
  }
  option_names <- sub("^seed$", "random-seed", gsub("[_.]", "-", names(options)))
  unlist(Map(as_argument, option_names, options, folder), use.names = FALSE)
}

as_argument <- function(name, value, folder) {
  if (name %in% c("format", "output", "o", "help", "h")) {
    refuse(sprintf("'%s' has no use from R: the result is returned. Save it with as.data.frame().", name))
  }
  flag <- paste0(if (nchar(name) == 1) "-" else "--", name)
  if (is.null(value)) return(character())
  if (!isTRUE(value) && !isFALSE(value)) return(paste0(flag, "=", option_texts(name, value, folder)))
  if (endsWith(name, "header")) paste0(flag, if (value) "=yes" else "=no") else flag[value]
}

# One text for each time that the option is given.
option_texts <- function(name, value, folder) {
  if (name == "prior" && is.numeric(value)) value <- by_node(value, "weight")
  if (is.data.frame(value)) return(write_table(value, folder, name))
  texts <- vapply(as.list(value), function(each) paste(as_text(each), collapse = ","), "")
  if (length(texts) == 0 || !all(nzchar(texts))) refuse(sprintf("'%s' is empty or NA.", name))
  if (name %in% c("param", "assume", "states") && !is.null(names(value))) texts <- paste0(names(value), "=", texts)
  if (name %in% c("param", "assume", "source")) texts else paste(texts, collapse = ",")
}
