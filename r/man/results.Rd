\name{results}
\alias{results}
\alias{as.data.frame.patientzero_ranking}
\alias{as.data.frame.patientzero_outbreak}
\alias{as.data.frame.patientzero_evaluation}
\alias{plot.patientzero_ranking}
\alias{plot.patientzero_outbreak}
\alias{plot.patientzero_evaluation}
\alias{print.patientzero_ranking}
\alias{print.patientzero_outbreak}
\alias{print.patientzero_evaluation}
\title{Print, Plot and Tabulate Results}
\description{
  The plot of a ranking shows the leading candidates, that of an outbreak its epidemic curve, and that of an
  evaluation how often each method put the true source first.
}
\usage{
\method{as.data.frame}{patientzero_ranking}(x, row.names = NULL, optional = FALSE, ...)
\method{plot}{patientzero_ranking}(x, n = 15, ...)
\method{print}{patientzero_ranking}(x, n = 10, ...)
\method{as.data.frame}{patientzero_outbreak}(x, row.names = NULL, optional = FALSE, ...)
\method{plot}{patientzero_outbreak}(x, ...)
\method{print}{patientzero_outbreak}(x, n = 10, ...)
\method{as.data.frame}{patientzero_evaluation}(x, row.names = NULL, optional = FALSE, ...)
\method{plot}{patientzero_evaluation}(x, ...)
\method{print}{patientzero_evaluation}(x, n = Inf, ...)
}
\arguments{
  \item{x}{A result of \code{\link{locate}}, \code{simulate_outbreak} or \code{evaluate}.}
  \item{n}{The most rows to show.}
  \item{row.names, optional}{As for \code{\link{as.data.frame}}.}
  \item{...}{For \code{plot}, graphical arguments such as \code{main}.}
}
\value{
  \code{as.data.frame} gives a row for each candidate, case or method. The others give \code{x}, invisibly.
}
