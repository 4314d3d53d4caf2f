namespace CurveFit.Embedded.Native;

internal unsafe struct CCircleUncertainty
{
    public fixed double CenterAndRadius[9];
    public fixed double CurvatureDirectionOffset[9];
    public CResidualSummary Residuals;
    public double Arc;
    public int Status,
        RadiusDetermined;
    public fixed int Reserved[7];
    public int Warnings;

    /// <summary>Fills in a result that may be null.</summary>
    public static void Write(CCircleUncertainty* result, in CircleUncertainty uncertainty)
    {
        if (result != null)
        {
            Write(result, uncertainty.Status, uncertainty.Errors);
            result->Warnings |= uncertainty.IsUsable ? (int)uncertainty.FurtherWarnings : 0;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Write(CCircleUncertainty* result, FitStatus status, in CircleErrors<Scalar> errors)
    {
        Write(result, errors);
        if (status != FitStatus.Ok)
        {
            result->Residuals = new(default, isUsable: false);
            (result->Status, result->RadiusDetermined, result->Warnings) = (status.Code(), 0, 0);
        }
    }

    /// <summary>Leaves no earlier figures behind, if there is anywhere to write.</summary>
    public static void Refuse(CCircleUncertainty* result, int fault)
    {
        if (Arguments.IsUsable(result))
        {
            Write(result, FitStatus.None, CircleErrors<Scalar>.Unknown);
            result->Status = fault;
        }
    }

    /// <summary>Fills in one success for each lane.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Write<T>(CCircleUncertainty* results, in CircleErrors<T> errors)
        where T : unmanaged, ILanes<T>
    {
        nint stride = sizeof(CCircleUncertainty);
        errors.CenterAndRadius(out ScaledCovariance<T> round);
        errors.CurvatureDirectionOffset(errors.OriginU, errors.OriginV, 1.0, out ScaledCovariance<T> flat);
        WriteMatrices(results->CenterAndRadius, stride, round);
        WriteMatrices(results->CurvatureDirectionOffset, stride, flat);
        T.ScatterPairs(errors.Residuals.Sigma, errors.Residuals.ChiSquare, ref results->Residuals.Sigma, stride);
        T.ScatterPairs(
            errors.Residuals.DegreesOfFreedom,
            errors.Residuals.Rms,
            ref results->Residuals.DegreesOfFreedom,
            stride
        );
        T warnings = errors.Warnings;
        uint determined = T.Bits(errors.IsRadiusDetermined);
        for (int lane = 0; lane < T.Count; lane++)
        {
            CCircleUncertainty* result = results + lane;
            (result->Residuals.Largest, result->Arc) = (
                Lanes.At(errors.Residuals.Largest, lane),
                Lanes.At(errors.Arc, lane)
            );
            (result->Status, result->RadiusDetermined) = (Native.Status.Ok, (int)(determined >> lane & 1));
            Unsafe.InitBlockUnaligned(result->Residuals.Reserved, 0, 4 * sizeof(int));
            Unsafe.InitBlockUnaligned(result->Reserved, 0, 7 * sizeof(int));
            result->Warnings = double.ConvertToIntegerNative<int>(Lanes.At(warnings, lane));
        }
    }

    /// <summary>Writes a 3×3 matrix for each lane, row by row.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void WriteMatrices<T>(double* first, nint stride, in ScaledCovariance<T> covariance)
        where T : unmanaged, ILanes<T>
    {
        covariance.Entries(out Symmetric3<T> m);
        T.ScatterPairs(m.M00, m.M01, ref first[0], stride);
        T.ScatterPairs(m.M02, m.M01, ref first[2], stride);
        T.ScatterPairs(m.M11, m.M12, ref first[4], stride);
        T.ScatterPairs(m.M02, m.M12, ref first[6], stride);
        T.ScatterPairs(m.M12, m.M22, ref first[7], stride);
    }
}
