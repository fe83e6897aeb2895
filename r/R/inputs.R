# Writes R's objects as files that the command reads.

write_network <- function(network, folder) {
  if (inherits(network, "epicontacts")) network <- network$contacts
  if (inherits(network, "igraph")) return(write_igraph(network, folder))
  if (is.matrix(network) && ncol(network) == 2) {
    network <- data.frame(source = network[, 1], target = network[, 2])
  }
  if (is.data.frame(network)) return(write_table(network, folder, "network"))
  if (is.character(network) && length(network) == 1) return(as_path(network))
  refuse("A network is a data frame, a matrix of two columns, an igraph or epicontacts object, or a path.")
}

write_cases <- function(cases, folder) {
  if (inherits(cases, "patientzero_outbreak")) cases <- as.data.frame(cases)[c("node", "state", "onset")]
  if (inherits(cases, "igraph.vs")) cases <- igraph::as_ids(cases)
  if (is_path(cases)) return(as_path(cases))
  write_table(if (is.data.frame(cases)) cases else case_table(cases), folder, "cases")
}

# One string is a path if there is such a file, or if it ends like a table's name. Otherwise it is the only case.
is_path <- function(cases) {
  is.character(cases) && length(cases) == 1 && is.null(names(cases)) &&
    (utils::file_test("-f", cases) || grepl("[.](csv|tsv|txt|xlsx?|json|gz)$", cases, ignore.case = TRUE))
}

case_table <- function(cases) {
  if (!is.atomic(cases)) refuse("The cases are a data frame, a vector or a path.")
  if (is.null(names(cases))) return(data.frame(node = cases, state = rep("yes", length(cases))))
  if (is.numeric(cases) && all(cases %in% c(0, 1, NA))) {
    refuse("The cases have only 0 and 1, which could be states or onsets. Use FALSE and TRUE, or a data frame.")
  }
  by_node(cases, if (is.character(cases) || is.factor(cases) || is.logical(cases)) "state" else "onset")
}

by_node <- function(values, heading) {
  if (is.null(names(values))) refuse(sprintf("Each %s needs its node as its name.", heading))
  stats::setNames(data.frame(names(values), unname(values)), c("node", heading))
}

as_path <- function(path) sub("^-", "./-", path.expand(path))

write_table <- function(table, folder, name) {
  quoted <- function(text) sprintf("\"%s\"", gsub("\"", "\"\"", enc2utf8(text), fixed = TRUE))
  columns <- lapply(plain_columns(table), function(column) quoted(as_text(column)))
  rows <- do.call(paste, c(unname(columns), sep = ","))
  write_utf8(c(paste(quoted(names(columns)), collapse = ","), rows), file.path(folder, paste0(name, ".csv")))
}

# Unlike a table, node-link JSON has room for vertices without edges.
write_igraph <- function(graph, folder) {
  vertices <- igraph::vertex_attr(graph, "name")
  ids <- as_text(if (is.null(vertices)) seq_len(igraph::vcount(graph)) else vertices)
  if (anyDuplicated(ids) > 0) refuse("Two vertices of the graph have the same name.")
  ends <- igraph::as_edgelist(graph, names = FALSE)
  edges <- data.frame(source = ids[ends[, 1]], target = ids[ends[, 2]])
  details <- plain_columns(igraph::edge_attr(graph))
  for (name in setdiff(names(details), names(edges))) edges[[name]] <- as_text(details[[name]])
  content <- list(directed = igraph::is_directed(graph), nodes = data.frame(id = ids), edges = edges)
  write_utf8(jsonlite::toJSON(content, auto_unbox = TRUE, pretty = TRUE), file.path(folder, "network.json"))
}

# Columns of lists or matrices, such as geometries, cannot be ids, states or times.
plain_columns <- function(table) {
  Filter(function(column) inherits(column, "POSIXlt") || (is.atomic(column) && is.null(dim(column))), as.list(table))
}

write_utf8 <- function(lines, path) {
  writeLines(enc2utf8(lines), path, useBytes = TRUE)
  path
}

as_text <- function(values) {
  if (inherits(values, "difftime")) values <- as.numeric(values, units = "days")
  text <- if (inherits(values, "POSIXt")) {
    time_text(values)
  } else if (is.double(values) && !inherits(values, c("Date", "integer64"))) {
    # as.character would write the id 100000 as 1e+05.
    ifelse(values == round(values), sprintf("%.0f", values), sprintf("%.15g", values))
  } else {
    as.character(values)
  }
  text[is.na(values)] <- ""
  as.character(text)
}

time_text <- function(times) {
  whole_days <- all(format(times, "%H%M%S") == "000000", na.rm = TRUE)
  if (whole_days) format(times, "%Y-%m-%d") else sub("(..)$", ":\\1", format(times, "%Y-%m-%dT%H:%M:%S%z"))
}
