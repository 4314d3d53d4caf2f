// OpenCV's direct ellipse fit, on interleaved floats in place.
#include <opencv2/imgproc.hpp>

extern "C" double opencv_semi_major(float *pairs, int n)
{
    const cv::RotatedRect box = cv::fitEllipseDirect(cv::Mat(n, 1, CV_32FC2, pairs));
    return std::max(box.size.width, box.size.height) / 2;
}
