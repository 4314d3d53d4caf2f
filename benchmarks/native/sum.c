/* The least that any fit must do: read the two arrays once. */
double sum_arrays(const double *x, const double *y, int n)
{
    double sum_x = 0, sum_y = 0;
    for (int i = 0; i < n; i++) {
        sum_x += x[i];
        sum_y += y[i];
    }
    return sum_x + sum_y;
}
