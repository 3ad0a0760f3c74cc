using Hsql.Ado;

namespace Hsql;

/// <summary>A kind of error. The codes are HSQLDB 1.8's; vendor codes below -1000 are kinds that 1.8 lacks.</summary>
/// <param name="SqlState">The five-character SQLSTATE.</param>
/// <param name="VendorCode">The vendor code, which is negative.</param>
public readonly record struct SqlError(string SqlState, int VendorCode)
{
    /// <summary>Another process has the database open.</summary>
    public static SqlError DatabaseInUse => new("08001", -1);

    /// <summary>The connection is closed.</summary>
    public static SqlError ConnectionClosed => new("08003", -2);

    /// <summary>The database has been shut down.</summary>
    public static SqlError DatabaseShutDown => new("08003", -4);

    /// <summary>Two lists of columns or values differ in length.</summary>
    public static SqlError ColumnCountMismatch => new("21000", -5);

    /// <summary>An exact number was divided by zero.</summary>
    public static SqlError DivisionByZero => new("22012", -6);

    /// <summary>A LIKE escape is not one character, or escapes nothing.</summary>
    public static SqlError InvalidEscape => new("22019", -7);

    /// <summary>A foreign key still refers to the row.</summary>
    public static SqlError RowIsReferenced => new("23000", -8);

    /// <summary>A unique index already has the key.</summary>
    public static SqlError UniqueIndexViolation => new("23000", -9);

    /// <summary>NULL was given for a NOT NULL column.</summary>
    public static SqlError NullNotAllowed => new("23000", -10);

    /// <summary>The text is not valid SQL.</summary>
    public static SqlError UnexpectedToken => new("37000", -11);

    /// <summary>The text ends inside a statement.</summary>
    public static SqlError UnexpectedEnd => new("37000", -12);

    /// <summary>No function has that name and those arguments.</summary>
    public static SqlError UnknownFunction => new("37000", -13);

    /// <summary>A value or expression has a type that does not fit its place.</summary>
    public static SqlError WrongDataType => new("37000", -16);

    /// <summary>A scalar subquery gave several rows or columns.</summary>
    public static SqlError SingleValueExpected => new("21000", -17);

    /// <summary>The transaction lost a deadlock or a conflict.</summary>
    public static SqlError SerializationFailure => new("40001", -18);

    /// <summary>The feature is not supported.</summary>
    public static SqlError NotSupported => new("IM001", -20);

    /// <summary>The table already exists.</summary>
    public static SqlError TableExists => new("S0001", -21);

    /// <summary>The table does not exist.</summary>
    public static SqlError TableNotFound => new("S0002", -22);

    /// <summary>The index already exists.</summary>
    public static SqlError IndexExists => new("S0011", -23);

    /// <summary>The table already has a primary key or an identity column.</summary>
    public static SqlError SecondPrimaryKey => new("S0011", -24);

    /// <summary>The index does not exist.</summary>
    public static SqlError IndexNotFound => new("S0012", -26);

    /// <summary>The column already exists, or is named twice.</summary>
    public static SqlError ColumnExists => new("S0021", -27);

    /// <summary>The column does not exist.</summary>
    public static SqlError ColumnNotFound => new("S0022", -28);

    /// <summary>A file could not be read or written.</summary>
    public static SqlError FileFailure => new("S1000", -29);

    /// <summary>A file has a format that this version cannot read.</summary>
    public static SqlError WrongFileVersion => new("S1000", -30);

    /// <summary>The database or session is read-only.</summary>
    public static SqlError DatabaseReadOnly => new("S1000", -31);

    /// <summary>The table is read-only.</summary>
    public static SqlError DataReadOnly => new("S1000", -32);

    /// <summary>The user lacks a right, or gave a wrong password.</summary>
    public static SqlError AccessDenied => new("S1000", -33);

    /// <summary>The user does not exist.</summary>
    public static SqlError UserNotFound => new("S1000", -37);

    /// <summary>The command was cancelled or timed out.</summary>
    public static SqlError Cancelled => new("57014", -39);

    /// <summary>An error of no more specific kind.</summary>
    public static SqlError General => new("S1000", -40);

    /// <summary>The savepoint does not exist.</summary>
    public static SqlError SavepointNotFound => new("S1011", -44);

    /// <summary>A DEFAULT clause does not fit its column.</summary>
    public static SqlError InvalidDefault => new("37000", -46);

    /// <summary>The index belongs to a constraint.</summary>
    public static SqlError IndexBacksConstraint => new("S0011", -56);

    /// <summary>A foreign key's columns differ in type from those it refers to.</summary>
    public static SqlError ColumnTypesMismatch => new("S0021", -57);

    /// <summary>The constraint already exists.</summary>
    public static SqlError ConstraintExists => new("S0011", -60);

    /// <summary>The constraint does not exist.</summary>
    public static SqlError ConstraintNotFound => new("S0011", -61);

    /// <summary>A number does not fit its type.</summary>
    public static SqlError NumberOutOfRange => new("22003", -65);

    /// <summary>The feature needs a package that is not installed.</summary>
    public static SqlError PackageMissing => new("37000", -66);

    /// <summary>A column is neither aggregated nor grouped.</summary>
    public static SqlError NotGrouped => new("37000", -67);

    /// <summary>The expression cannot be in ORDER BY.</summary>
    public static SqlError InvalidOrderBy => new("37000", -70);

    /// <summary>ORDER BY names something that SELECT DISTINCT does not select.</summary>
    public static SqlError OrderByNotSelected => new("37000", -71);

    /// <summary>The statement ran out of memory.</summary>
    public static SqlError OutOfMemory => new("S1000", -72);

    /// <summary>A database file is damaged.</summary>
    public static SqlError DamagedFile => new("S1000", -78);

    /// <summary>The database does not exist.</summary>
    public static SqlError DatabaseNotFound => new("08003", -94);

    /// <summary>No conversion exists between the two types.</summary>
    public static SqlError InvalidConversion => new("22003", -95);

    /// <summary>The expression is not allowed in this place.</summary>
    public static SqlError MisplacedExpression => new("S1000", -99);

    /// <summary>A primary key or unique constraint already has the key.</summary>
    public static SqlError UniqueConstraintViolation => new("23000", -104);

    /// <summary>The expression is not a condition.</summary>
    public static SqlError NotACondition => new("S1000", -106);

    /// <summary>The request does not fit the state of the transaction.</summary>
    public static SqlError InvalidTransactionState => new("25000", -117);

    /// <summary>A value exceeds its declared size.</summary>
    public static SqlError ValueTooLong => new("22001", -124);

    /// <summary>A parameter has no value.</summary>
    public static SqlError ParameterNotSet => new("07001", -152);

    /// <summary>The name matches more than one column.</summary>
    public static SqlError AmbiguousColumn => new("S0022", -156);

    /// <summary>A CHECK constraint is false for the row.</summary>
    public static SqlError CheckViolation => new("23000", -157);

    /// <summary>A foreign key refers to columns that are not a key.</summary>
    public static SqlError NoKeyToReference => new("S0011", -170);

    /// <summary>A foreign key has no matching row.</summary>
    public static SqlError NoParentRow => new("23000", -177);

    /// <summary>A foreign key refers to the table.</summary>
    public static SqlError TableIsReferenced => new("23000", -193);

    /// <summary>An argument or option has a value that is not allowed.</summary>
    public static SqlError InvalidArgument => new("37000", -200);

    /// <summary>The schema does not exist.</summary>
    public static SqlError SchemaNotFound => new("3F000", -227);

    /// <summary>A size, precision or scale is not allowed.</summary>
    public static SqlError InvalidSize => new("37000", -254);

    /// <summary>Text is not a valid date, time or interval, or a date is out of range.</summary>
    public static SqlError InvalidDateTime => new("22007", -1001);

    /// <summary>A statement or value is past one of the stated limits.</summary>
    public static SqlError LimitExceeded => new("54000", -1002);

    /// <summary>The server of an external store cannot be reached, or the connection to it was lost.</summary>
    public static SqlError ConnectionFailed => new("08006", -1003);

    /// <summary>A connection was lost during a commit, which may or may not have taken effect.</summary>
    public static SqlError CommitOutcomeUnknown => new("08007", -1004);

    /// <summary>The user or role already exists.</summary>
    public static SqlError UserExists => new("S1000", -36);

    /// <summary>The trigger does not exist.</summary>
    public static SqlError TriggerNotFound => new("S0002", -43);

    /// <summary>A foreign key joins a temporary and a permanent table.</summary>
    public static SqlError MixedTemporaryTables => new("S0011", -47);

    /// <summary>The view already exists.</summary>
    public static SqlError ViewExists => new("S0003", -52);

    /// <summary>The view does not exist.</summary>
    public static SqlError ViewNotFound => new("S0004", -53);

    /// <summary>The name is a view's, where a table is needed.</summary>
    public static SqlError NotATable => new("S0005", -55);

    /// <summary>The trigger already exists.</summary>
    public static SqlError TriggerExists => new("S0002", -164);

    /// <summary>A view or a default uses the sequence.</summary>
    public static SqlError SequenceIsReferenced => new("23000", -186);

    /// <summary>The sequence does not exist.</summary>
    public static SqlError SequenceNotFound => new("S0002", -191);

    /// <summary>The sequence already exists.</summary>
    public static SqlError SequenceExists => new("S1000", -192);

    /// <summary>A view reads the table or view.</summary>
    public static SqlError UsedByView => new("23000", -194);

    /// <summary>A constraint or a view uses the column.</summary>
    public static SqlError ColumnIsReferenced => new("23000", -197);

    /// <summary>A function or trigger of the host threw an exception.</summary>
    public static SqlError FunctionFailed => new("S1000", -198);

    /// <summary>The host has not registered the function or trigger.</summary>
    public static SqlError HandlerNotRegistered => new("S3000", -205);

    /// <summary>Other objects depend on it.</summary>
    public static SqlError HasDependents => new("S3000", -228);

    /// <summary>The role does not exist.</summary>
    public static SqlError RoleNotFound => new("0P000", -239);

    /// <summary>The user or role does not exist.</summary>
    public static SqlError GranteeNotFound => new("01006", -232);

    /// <summary>DBA and PUBLIC cannot be changed in this way.</summary>
    public static SqlError FixedGrantee => new("2F003", -243);

    /// <summary>A role would come to have itself.</summary>
    public static SqlError CircularGrant => new("28000", -244);

    /// <summary>The grantee already has the role.</summary>
    public static SqlError AlreadyHasRole => new("01007", -245);

    /// <summary>The grantee does not have the role.</summary>
    public static SqlError LacksRole => new("01006", -246);

    /// <summary>A computed column needs a name.</summary>
    public static SqlError LabelRequired => new("37000", -45);

    /// <summary>Creates the exception for this kind of error.</summary>
    public HsqlException With(string message, Exception? cause = null) => new(this, message, cause);
}
