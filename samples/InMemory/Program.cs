using Hsql.Ado;

// Hsql.Ado alone is the whole SQL engine, without files. Give this program "file:planets" and it says which package to add.
var source = args is [var given] ? given : "mem:planets";
try
{
    using var connection = new HsqlConnection(new HsqlConnectionStringBuilder { DataSource = source }.ConnectionString);
    connection.Open();
    using var command = new HsqlCommand(
        """
        CREATE TABLE moons (name VARCHAR(20) PRIMARY KEY, planet VARCHAR(20) NOT NULL, radius_km INTEGER NOT NULL);
        INSERT INTO moons VALUES
            ('Moon', 'Earth', 1737), ('Phobos', 'Mars', 11), ('Io', 'Jupiter', 1822),
            ('Ganymede', 'Jupiter', 2634), ('Titan', 'Saturn', 2575), ('Rhea', 'Saturn', 764);
        SELECT planet, name, radius_km
        FROM (SELECT m.*, RANK() OVER (PARTITION BY planet ORDER BY radius_km DESC) AS place FROM moons m) ranked
        WHERE place = 1 AND radius_km > @smallest
        ORDER BY radius_km DESC
        """,
        connection);
    command.Parameters.AddWithValue("smallest", 1000);
    using var reader = command.ExecuteReader();
    while (reader.Read())
    {
        Console.WriteLine($"{reader.GetString(0)}'s largest moon is {reader.GetString(1)}, with a radius of {reader.GetInt32(2)} km.");
    }

    return 0;
}
catch (HsqlException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
