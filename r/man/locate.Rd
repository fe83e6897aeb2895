\name{locate}
\alias{locate}
\alias{simulate_outbreak}
\alias{evaluate}
\title{Find, Simulate and Evaluate the Source of an Outbreak}
\description{
  \code{locate} ranks the possible sources of an outbreak. \code{simulate_outbreak} spreads a contagion.
  \code{evaluate} measures how well each method finds a known source on a network.
}
\usage{
locate(network, cases = NULL, ...)
simulate_outbreak(network, ...)
evaluate(network, ...)
}
\arguments{
  \item{network}{A data frame of contacts, a matrix of two columns, an \code{igraph} or \code{epicontacts} object,
    or the path of a file. A directed object is taken as directed, unless \code{directed = FALSE}.}
  \item{cases}{A data frame with ids and states or onsets; a vector of the reached nodes; a vector of states or
    onsets, named by node; a simulated outbreak; or the path of a file. The default for an \code{epicontacts}
    object is its line list.}
  \item{...}{Any option of the \command{patient-zero} command, with \code{_} for \code{-}: \code{p = 0.3},
    \code{weights = "hours"}, \code{onset_column = "date_of_onset"}, \code{report = "report.html"}, \code{seed = 2}.
    \code{TRUE} sets a flag, a vector is a list of values, and a data frame stands for a file.}
}
\details{
  Bad input is an error of class \code{patientzero_input_error}. Each reason to doubt an answer is a warning of class
  \code{patientzero_warning}.

  The command is the one named by the environment variable \env{PATIENT_ZERO_COMMAND}, or else the one that the
  package carries, or else the one on the \env{PATH}.
}
\value{
  A list with the fields of the command's JSON in snake case, such as \code{ranking}, \code{credible_set},
  \code{warnings} and \code{notes}. Nodes are character strings. See \link{results} for its methods.
}
\examples{
contacts <- data.frame(from = c("a", "b", "c", "d"), to = c("b", "c", "d", "e"))
cases <- data.frame(id = c("b", "c", "d"), onset = as.Date(c("2024-03-05", "2024-03-01", "2024-03-04")))
result <- locate(contacts, cases)
result
plot(result)

simulate_outbreak(contacts, p = 0.8, q = 0.2, steps = 2, source = "c")
}
