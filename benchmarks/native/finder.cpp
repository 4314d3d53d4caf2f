// The circle finder beside OpenCV's Hough search on one thread, and how its time grows with the points.
#include <curvefit.h>
#include <opencv2/imgproc.hpp>

#include <chrono>
#include <cstdio>
#include <vector>

namespace {

using Frame = std::vector<cv::Point2d>;

constexpr int TILE = 75, LEAST_RADIUS = 15, GREATEST_RADIUS = 40;

// The least of several runs, in seconds.
template <class Job> double time_of(int runs, Job job)
{
    double least = 1e300;
    while (runs-- > 0) {
        const auto start = std::chrono::steady_clock::now();
        job();
        least = std::min(least, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return least;
}

// Bright discs with a relief on them, one to a tile, like a photograph of coins.
cv::Mat photograph(int columns, int rows)
{
    cv::RNG random(1);
    cv::Mat picture(rows * TILE, columns * TILE, CV_8U, cv::Scalar(60));
    for (int i = 0; i < columns * rows; i++) {
        const cv::Point center(i % columns * TILE + random.uniform(33, 42), i / columns * TILE + random.uniform(33, 42));
        const int radius = random.uniform(18, 31), reach = radius / 2;
        const auto inside = [&] { return center + cv::Point(random.uniform(-reach, reach), random.uniform(-reach, reach)); };
        cv::circle(picture, center, radius, cv::Scalar(180), cv::FILLED, cv::LINE_AA);
        for (int stroke = 0; stroke < 3; stroke++) {
            cv::line(picture, inside(), inside(), cv::Scalar(110), 2, cv::LINE_AA);
        }
    }
    cv::GaussianBlur(picture, picture, {0, 0}, 1.2);
    return picture;
}

Frame edges_of(const cv::Mat &picture)
{
    cv::Mat edges;
    std::vector<cv::Point> pixels;
    cv::Canny(picture, edges, 50, 100);
    cv::findNonZero(edges, pixels);
    return Frame(pixels.begin(), pixels.end());
}

double time_to_find(const Frame &frame, const curvefit_find_options &options, int runs, size_t *count)
{
    std::vector<double> x, y, workspace(curvefit_workspace_size(frame.size()) / sizeof(double) + 1);
    std::vector<int32_t> labels(frame.size());
    std::vector<curvefit_found_circle> found(frame.size() / 6);
    for (const cv::Point2d &point : frame) {
        x.push_back(point.x);
        y.push_back(point.y);
    }
    curvefit_points points = {};
    points.x = x.data();
    points.y = y.data();
    points.count = frame.size();
    return time_of(runs, [&] {
        curvefit_find_circles(&points, &options, workspace.data(), workspace.size() * sizeof(double), labels.data(),
                              found.data(), found.size(), count);
    });
}

curvefit_find_options limits(double threshold, double least, double greatest, double area = 0)
{
    curvefit_find_options options = {};
    options.threshold = threshold;
    options.min_radius = least;
    options.max_radius = greatest;
    options.area = area;
    return options;
}

void beside_hough()
{
    const cv::Mat picture = photograph(6, 4);
    const Frame frame = edges_of(picture);
    std::vector<cv::Vec3f> circles;
    size_t count;
    const double ours = time_to_find(frame, limits(1.5, LEAST_RADIUS, GREATEST_RADIUS), 50, &count);
    const double hough = time_of(50, [&] {
        cv::HoughCircles(picture, circles, cv::HOUGH_GRADIENT_ALT, 1, LEAST_RADIUS, 300, 0.9, LEAST_RADIUS, GREATEST_RADIUS);
    });
    printf("24 discs, %zu edge points: %zu found in %.2f ms, %.2f times HoughCircles, which found %zu\n", frame.size(), count,
           1e3 * ours, ours / hough, circles.size());
}

void few_hits()
{
    constexpr int FRAMES = 200;
    cv::RNG random(1);
    double total = 0;
    size_t count, rings = 0;
    for (int i = 0; i < FRAMES; i++) {
        Frame frame;
        for (int hit = 0; hit < 20; hit++) {
            const double angle = random.uniform(0.0, 2 * CV_PI), radius = 5.5 + random.gaussian(0.4);
            frame.emplace_back(20 + radius * cos(angle), 30 + radius * sin(angle));
        }
        while (frame.size() < 25) {
            frame.emplace_back(random.uniform(0.0, 40.0), random.uniform(0.0, 60.0));
        }
        cv::randShuffle(frame, 1, &random);
        total += time_to_find(frame, limits(1.2, 3, 9, 2400), 10, &count);
        rings += count;
    }
    printf("a ring of 20 hits and 5 strays: %zu found in %d frames, %.1f us each\n", rings, FRAMES, 1e6 * total / FRAMES);
}

void growth()
{
    for (const int side : {6, 19, 60}) {
        Frame frame = edges_of(photograph(side, side));
        const curvefit_find_options options = limits(1.5, LEAST_RADIUS, GREATEST_RADIUS);
        cv::RNG random(1);
        size_t count, fakes;
        const double picture = time_to_find(frame, options, 2, &count);
        for (cv::Point2d &point : frame) {
            point = {random.uniform(0.0, 1.0 * side * TILE), random.uniform(0.0, 1.0 * side * TILE)};
        }
        const double noise = time_to_find(frame, options, 2, &fakes);
        printf("%7zu points: %zu of %d found, %.0f ns a point; pure noise takes %.1f times as long, and gives %zu\n",
               frame.size(), count, side * side, 1e9 * picture / frame.size(), noise / picture, fakes);
    }
}

} // namespace

int main()
{
    cv::setNumThreads(1);
    beside_hough();
    few_hits();
    growth();
}
