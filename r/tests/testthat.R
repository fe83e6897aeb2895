library(testthat)
library(patientzero)

test_check("patientzero")
