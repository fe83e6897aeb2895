@"%~dp0patient-zero.exe" app || pause
